namespace BessGen.Studies.Files;

/// <summary>The names of months and time zones that exports use.</summary>
internal static class TimeWords
{
    // How each month starts in English, German, French, Spanish, Portuguese, Italian, Dutch and the Scandinavian languages.
    private static readonly string[][] Months =
    [
        ["jan", "ene", "gen"], ["feb", "fev"], ["mar", "mrz", "maa", "mrt"], ["apr", "avr", "abr"],
        ["may", "mai", "mei", "mag", "maj"], ["jun", "juin", "giu"],
        ["jul", "juil", "lug"], ["aug", "aou", "ago"], ["sep", "set"], ["oct", "okt", "ott", "out"], ["nov"], ["dec", "dez", "dic", "des"],
    ];

    /// <summary>The month from 1, or 0 for any other word.</summary>
    public static int Month(ReadOnlySpan<char> word)
    {
        string key = word.Length is >= 3 and <= 10 ? Names.Key(word.ToString()) : "";
        return Array.FindIndex(Months, starts => starts.Any(start => key.StartsWith(start, StringComparison.Ordinal))) + 1;
    }

    public static int? ZoneHours(ReadOnlySpan<char> word) => word switch
    {
        "Z" or "z" or "UTC" or "GMT" or "WET" => 0,
        "CET" or "MEZ" or "BST" or "WEST" => 1,
        "CEST" or "MESZ" or "EET" => 2,
        "EEST" => 3,
        "JST" or "KST" => 9,
        "AEST" => 10,
        "AEDT" => 11,
        "NZST" => 12,
        "NZDT" => 13,
        "EDT" => -4,
        "EST" or "CDT" => -5,
        "CST" or "MDT" => -6,
        "MST" or "PDT" => -7,
        "PST" => -8,
        _ => null,
    };
}
