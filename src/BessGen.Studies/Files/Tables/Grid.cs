using System.Buffers;
using System.Runtime.InteropServices;

namespace BessGen.Studies.Files;

/// <summary>The trimmed cells of a text file or a sheet, without its empty rows. They share one buffer, because there may be millions.</summary>
internal sealed class Grid(string file, int capacity = 256)
{
    private const int LongestPreamble = 200;

    private readonly ArrayBufferWriter<char> text = new(Math.Max(capacity, 1));
    private readonly List<int> cellStarts = [0];
    private readonly List<int> rowStarts = [0];
    private readonly List<int> lines = [];
    private readonly List<bool> stored = [];

    public string File => file;

    public string? Sheet { get; init; }

    /// <summary>What parts the cells of a text file. Null for one column and for a sheet.</summary>
    public char? Separator { get; init; }

    public bool UnknownCodePage { get; init; }

    public int Rows => lines.Count;

    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            int cell = rowStarts[row] + column;
            return column < Width(row) ? text.WrittenSpan[cellStarts[cell]..cellStarts[cell + 1]] : [];
        }
    }

    public int Line(int row) => lines[row];

    public int Width(int row) => rowStarts[row + 1] - rowStarts[row];

    /// <summary>The width without the empty cells at the end.</summary>
    public int FilledWidth(int row)
    {
        int width = Width(row);
        while (width > 0 && this[row, width - 1].IsEmpty)
            width--;
        return width;
    }

    public string[] Cells(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => this[row, column].ToString())];

    /// <summary>Whether a workbook stores the cell as a number, so that its decimal mark is a point whatever the user sees.</summary>
    public bool IsStoredNumber(int row, int column) => Sheet is not null && column < Width(row) && stored[rowStarts[row] + column];

    public bool IsComment(int row) => this[row, 0] is ['#', ..] or ['/', '/', ..] or ['`', '`', '`', ..] && !CellText.IsMissing(this[row, 0]);

    /// <summary>The row with known names. A comment may list them too, so it is the header only where there is no other.</summary>
    public int? FindHeader(Func<string[], bool> isHeader)
    {
        var top = Enumerable.Range(0, Math.Min(Rows, LongestPreamble));
        return top.OrderBy(IsComment).Cast<int?>().FirstOrDefault(row => isHeader(Cells(row!.Value)));
    }

    public void Add(ReadOnlySpan<char> cell, bool storedNumber = false)
    {
        while (cell.Length > 0 && IsPadding(cell[0]))
            cell = cell[1..];
        while (cell.Length > 0 && IsPadding(cell[^1]))
            cell = cell[..^1];
        if (cell.Length > Limits.MaxFileBytes - text.WrittenCount)
            throw Error($"The table holds more text than the limit of {Limits.MaxFileBytes >> 20} MiB.");
        text.Write(cell);
        cellStarts.Add(text.WrittenCount);
        if (Sheet is not null)
            stored.Add(storedNumber);
    }

    public void EndRow(int line, bool keepEmpty = false)
    {
        int first = rowStarts[^1], end = cellStarts.Count - 1;
        if (end - first > Limits.MaxColumns)
            throw Error($"The row has more columns than the limit of {Words.Count(Limits.MaxColumns)}.", line);
        if (end > Limits.MaxCells)
            throw Error($"The table has more cells than the limit of {Words.Count(Limits.MaxCells)}.", line);

        if (keepEmpty || cellStarts[first] < text.WrittenCount)
        {
            rowStarts.Add(end);
            lines.Add(line);
            return;
        }

        CollectionsMarshal.SetCount(cellStarts, first + 1);
        CollectionsMarshal.SetCount(stored, Math.Min(stored.Count, first));
    }

    public InputException Error(string cause, int? line = null, string? column = null) =>
        new(Sheet is null ? cause : $"{cause} (Sheet {Words.Quote(Sheet)}.)", file, line, column);

    private static bool IsPadding(char c) => char.IsWhiteSpace(c) || c is '\0' or '\u200B' or '\u200E' or '\u200F' or '\uFEFF';
}
