using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BessGen.Studies.Files;

/// <summary>Compares names as people mean them, whatever their case, spacing, accents and punctuation.</summary>
internal static partial class Names
{
    /// <summary>The letters and digits alone, in lower case.</summary>
    public static string Key(string name) => string.Concat(Fold(name).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The words in lower case, so that <c>startTime (UTC)</c> is start, time and utc.</summary>
    public static string[] Split(string name) => [.. Word().Matches(Fold(name)).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Parts a name such as <c>Power [kW]</c> from the unit in its brackets.</summary>
    public static (string Name, string Unit) SplitUnit(string name) =>
        Bracketed().Match(Fold(name)) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Value.Trim()) : (name, "");

    /// <summary>The places of the names that fit best: the same, else the same but for spelling or a unit, else holding it.</summary>
    public static int[] Match(IReadOnlyList<string> names, string wanted, bool allowPart = true)
    {
        string key = Key(wanted), words = $" {string.Join(' ', Split(wanted))} ";
        Func<string, bool>[] tests =
        [
            name => name == wanted.Trim(),
            name => key.Length > 0 && Key(name) == key,
            name => key.Length > 0 && Key(SplitUnit(name).Name) == key,
            name => allowPart && $" {string.Join(' ', Split(name))} ".Contains(words, StringComparison.Ordinal) && key.Length > 0,
            name => allowPart && key.Any(char.IsLetter) && Key(name).Contains(key, StringComparison.Ordinal),
        ];
        return tests.Select(test => Enumerable.Range(0, names.Count).Where(i => test(names[i])).ToArray())
            .FirstOrDefault(found => found.Length > 0) ?? [];
    }

    /// <summary>As <see cref="Match"/>, where a number from 1 may also give the place.</summary>
    public static int[] MatchOrNumber(IReadOnlyList<string> names, string wanted) =>
        Match(names, wanted, allowPart: false) is { Length: > 0 } named ? named
        : int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= 1 && number <= names.Count ? [number - 1]
        : Match(names, wanted);

    /// <summary>The known name that this one is probably a slip for, if any.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string key = Key(name);
        int allowed = key.Length switch { < 4 => 0, < 8 => 1, _ => 2 };
        return known.Where(other => Math.Abs(Key(other).Length - key.Length) <= allowed)
            .Select(other => (Name: other, Edits: Edits(key, Key(other))))
            .Where(other => other.Edits <= allowed).OrderBy(other => other.Edits).Select(other => other.Name).FirstOrDefault();
    }

    /// <summary>Normalizes text, which the framework refuses to do where it holds a non-character.</summary>
    public static string Normalize(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            return text;
        }
    }

    private static string Fold(string name) => Ascii.IsValid(name)
        ? name
        : string.Concat(Normalize(name, NormalizationForm.FormKD).Where(c => c is < '\u0300' or > '\u036F'));

    // Letters added, dropped, changed or swapped with a neighbour.
    private static int Edits(string a, string b)
    {
        int[][] cost = [.. Enumerable.Range(0, a.Length + 1).Select(i => Enumerable.Range(i, b.Length + 1).ToArray())];
        for (int i = 1; i <= a.Length; i++)
        {
            for (int j = 1; j <= b.Length; j++)
            {
                cost[i][j] = Math.Min(Math.Min(cost[i - 1][j], cost[i][j - 1]) + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i][j] = Math.Min(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }

        return cost[a.Length][b.Length];
    }

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^([^(\[]+)[(\[]([^)\]]*)[)\]]\s*$")]
    private static partial Regex Bracketed();
}
