using System.Globalization;

namespace BessGen.Studies.Files;

/// <summary>Puts what a file holds into a message.</summary>
internal static class Words
{
    private const int LongestQuote = 80;
    private const int LongestList = 20;

    /// <summary>Quotes text on one line, cut short, with nothing that a terminal would act on.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? ' ' : c))}\"";
    }

    /// <summary>Quotes a name, and leaves a number bare.</summary>
    public static string Label(string name) => name.Length is > 0 and < 9 && name.All(char.IsAsciiDigit) ? name : Quote(name);

    public static string List(IEnumerable<string> names)
    {
        string[] first = [.. names.Take(LongestList + 1).Select(Label)];
        return string.Join(", ", first.Take(LongestList)) + (first.Length > LongestList ? " and more" : "");
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Duration(double hours) => hours switch
    {
        >= 1 when hours % 0.5 == 0 => string.Create(CultureInfo.InvariantCulture, $"{hours:G6} h"),
        >= 1.0 / 60 => string.Create(CultureInfo.InvariantCulture, $"{hours * 60:G6} min"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{hours * 3600:G6} s"),
    };
}
