using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace BessGen.Studies.Files;

/// <summary>Writes results as comma-separated UTF-8.</summary>
public static class CsvFile
{
    // Spreadsheets in many countries split at semicolons.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Writes the file atomically, one row at a time.</summary>
    /// <remarks>
    /// Numbers keep every digit, and null is an empty cell. Text that a spreadsheet would run as a formula gets an
    /// apostrophe before it.
    /// </remarks>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<object?>> rows) =>
        AtomicFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, leaveOpen: true);
            using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" });
            foreach (var row in rows.Prepend(header))
            {
                if (row.Count != header.Count)
                    throw new ArgumentException($"A row has {row.Count} cells, but the header has {header.Count}.", nameof(rows));
                foreach (string cell in row.Select(Format))
                    csv.WriteField(cell, shouldQuote: cell.AsSpan().ContainsAny(NeedQuotes) || cell.AsSpan().Trim().Length < cell.Length);
                csv.NextRecord();
            }
        });

    private static string Format(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        double and 0 => "0",
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => KeepAsText(value.ToString() ?? ""),
    };

    private static string KeepAsText(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] || text is ['\t' or '\r', ..]
            ? $"'{text}"
            : text;
}
