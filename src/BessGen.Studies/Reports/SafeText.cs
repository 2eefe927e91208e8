namespace BessGen.Studies.Reports;

/// <summary>Keeps users' text as text wherever it is shown.</summary>
internal static class SafeText
{
    /// <summary>Text for an HTML or SVG element or attribute.</summary>
    public static string ForMarkup(string text) => Printable(text)
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>Text without control characters, which a terminal would obey and XML forbids. Line feeds stay.</summary>
    public static string Printable(string text) =>
        text.Any(IsUnprintable) ? string.Concat(text.Select(c => IsUnprintable(c) ? ' ' : c)) : text;

    /// <summary>Text cut to a length, with an ellipsis where something is left out.</summary>
    public static string Shorten(string text, int length)
    {
        if (text.Length <= length)
            return text;
        int kept = char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1;
        return text[..kept] + "…";
    }

    private static bool IsUnprintable(char c) => (char.IsControl(c) && c != '\n') || c >= '\uFFFE';
}
