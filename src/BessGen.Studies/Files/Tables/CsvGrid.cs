using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace BessGen.Studies.Files;

/// <summary>Splits delimited text into cells.</summary>
internal static partial class CsvGrid
{
    private const int SampleLength = 1 << 15;

    public static Grid Read(DecodedText decoded, string file, char? decimalMark, Func<string[], bool>? isHeader)
    {
        string text = decoded.Text;
        if (text.AsSpan().TrimStart() is ['<', '?' or '!' or 'h' or 'H', ..] or ['{', ..] && Markup().IsMatch(text))
            throw new InputException("The file is HTML, XML or JSON, but a table is needed: CSV or xlsx.", file);
        if (text.AsSpan().TrimEnd().Count('\n') >= Limits.MaxLines)
            throw new InputException($"The file has more lines than the limit of {Words.Count(Limits.MaxLines)}.", file);

        // A lone quote in a comment must not open a cell.
        if (LeadingComments().Match(text) is { Success: true } comments && comments.ValueSpan.Contains('"'))
            text = string.Concat(comments.Value.Replace("\"", "", StringComparison.Ordinal), text.AsSpan(comments.Length));

        char? separator;
        if (SeparatorHint().Match(text) is { Success: true } hint)
        {
            (separator, text) = (hint.Groups[1].Value[0], text[hint.Length..]);
        }
        else
        {
            int end = text.Length <= SampleLength ? text.Length
                : text.LastIndexOf('\n', SampleLength) is > 0 and var last ? last
                : SampleLength;
            Grid Sample(char? candidate) => Split(new(text[..end]), file, candidate, isSample: true);
            separator = (isHeader is null ? null : Separators.ByHeader(Sample, isHeader)) ?? Separators.Find(Sample, decimalMark);
        }

        return Split(decoded with { Text = text }, file, separator, isSample: false);
    }

    private static Grid Split(DecodedText decoded, string file, char? separator, bool isSample)
    {
        var grid = new Grid(file, decoded.Text.Length) { Separator = separator, UnknownCodePage = decoded.UnknownCodePage };
        if (!isSample)
            CheckLineLengths(decoded.Text, grid);

        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = (separator ?? '\u001F').ToString(),
            TrimOptions = separator == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = separator == ' ' ? ['\u00A0'] : [' '],
            IgnoreBlankLines = false,
            BadDataFound = null,
            ExceptionMessagesContainRawData = false,
        };
        using var parser = new CsvParser(new StringReader(decoded.Text), settings);
        for (int line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            if (isSample && parser.Count > Limits.MaxColumns)
                break;
            for (int column = 0; column < parser.Count; column++)
            {
                string cell = parser[column];
                if (!isSample && cell.Contains('\n') && SwallowsRows(cell, parser.RawRecord))
                    throw grid.Error("A quote opens here and is not closed where the cell ends.", line, $"{column + 1}");
                if (separator != ' ' || cell.Length > 0)
                    grid.Add(cell);
            }

            // In a lone column, a quoted nothing is how pandas tells a missing value from an empty line.
            grid.EndRow(line, keepEmpty: separator is null && parser[0].Length == 0 && parser.RawRecord.StartsWith('"'));
        }

        return grid;
    }

    // A cell may hold a line break. It may not run to the end of the file, or take in lines of numbers.
    private static bool SwallowsRows(string cell, string row) =>
        (row.AsSpan().Count('"') % 2 == 1
            && !row.Contains(cell.Replace("\"", "\"\"", StringComparison.Ordinal) + '"', StringComparison.Ordinal))
        || NumbersThenBreak().IsMatch(cell);

    private static void CheckLineLengths(ReadOnlySpan<char> text, Grid grid)
    {
        for (int line = 1; text.Length > Limits.MaxLineLength; line++)
        {
            int length = text[..(Limits.MaxLineLength + 1)].IndexOf('\n');
            if (length < 0)
                throw grid.Error($"The line is longer than the limit of {Words.Count(Limits.MaxLineLength)} characters.", line);
            text = text[(length + 1)..];
        }
    }

    [GeneratedRegex(@"\A""?sep=([,;\t|:~^ ])""?[,;\t ]*(?=\n)", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorHint();

    [GeneratedRegex(@"\A(?>\n*(?:# |#[A-Za-z]|//)[^\n]*\n){1,1000}")]
    private static partial Regex LeadingComments();

    [GeneratedRegex(@"\A\s*(?:<\?xml|<!doctype|<html|\{\s*"")", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex(@"[,;\t|] ?-?[0-9][0-9.]{0,20}[,;\t|] ?-?[0-9][0-9.,;\t| -]{0,200}\n")]
    private static partial Regex NumbersThenBreak();
}
