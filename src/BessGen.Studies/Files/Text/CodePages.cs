using System.Text;
using System.Text.RegularExpressions;

namespace BessGen.Studies.Files;

/// <summary>Ranks the common code pages for text that names none. The user is shown the result, and decides.</summary>
internal static partial class CodePages
{
    private const int SampleBytes = 1 << 16;

    // Where two fit equally, the earlier is the one that fits less by chance.
    private static readonly (string Name, Regex Usual)[] Common =
    [
        ("shift_jis", Japanese()), ("euc-kr", Hangul()), ("windows-1251", CasedWord()), ("windows-1253", CasedWord()),
        ("gbk", Chinese()), ("big5", Chinese()), ("windows-1250", AccentInWord()),
    ];

    /// <summary>The names of the code pages, by the share of the text that looks like writing in each.</summary>
    public static IEnumerable<string> Likeliest(byte[] bytes) => Common.OrderByDescending(page =>
    {
        string text = CodePagesEncodingProvider.Instance.GetEncoding(page.Name)!
            .GetString(bytes, 0, Math.Min(bytes.Length, SampleBytes));
        return page.Usual.Matches(text).Sum(match => Foreign(match.Value)) / (Foreign(text) + double.Epsilon);
    }).Select(page => page.Name);

    private static int Foreign(string text) => text.Count(c => !char.IsAscii(c));

    [GeneratedRegex(@"[\u3000-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]+")]
    private static partial Regex Japanese();

    [GeneratedRegex(@"[\uAC00-\uD7A3]+")]
    private static partial Regex Hangul();

    [GeneratedRegex(@"[\u3000-\u303F\u4E00-\u9FFF\uFF01-\uFF5E]+")]
    private static partial Regex Chinese();

    // Price, PRICE or MWh, wholly outside ASCII.
    [GeneratedRegex(@"(?<!\p{L})(?=\p{L})[\p{Lu}-[A-Z]]*[\p{Ll}-[a-z]]*(?!\p{L})")]
    private static partial Regex CasedWord();

    [GeneratedRegex(@"(?<=[A-Za-z])\p{L}+|\p{L}+(?=[A-Za-z])")]
    private static partial Regex AccentInWord();
}
