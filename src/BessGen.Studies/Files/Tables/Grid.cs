using System.Buffers;
using System.Runtime.InteropServices;

namespace BessGen.Studies.Files;

/// <summary>
/// The trimmed cells of a text file or a sheet, without its empty rows. They share one buffer, because there may be
/// millions.
/// </summary>
internal sealed class Grid(string file, int capacity = 256)
{
    public const int LongestPreamble = 200;

    private readonly ArrayBufferWriter<char> text = new(Math.Max(capacity, 1));
    private readonly List<int> cellStarts = [0];
    private readonly List<int> rowStarts = [0];
    private readonly List<int> lines = [];
    private readonly List<bool> stored = [];
    private int skipped;
    private int? sliceRows;

    public string File => file;

    public string? Sheet { get; init; }

    /// <summary>What parts the cells of a text file. Null for one column and for a sheet.</summary>
    public char? Separator { get; init; }

    public bool UnknownCodePage { get; init; }

    public int Rows => sliceRows ?? lines.Count;

    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            int cell = rowStarts[skipped + row] + column;
            return column < Width(row) ? text.WrittenSpan[cellStarts[cell]..cellStarts[cell + 1]] : [];
        }
    }

    public int Line(int row) => lines[skipped + row];

    /// <summary>Whether an empty line stands above the row.</summary>
    public bool FollowsGap(int row) => row > 0 && Line(row) > Line(row - 1) + 1;

    public int Width(int row) => rowStarts[skipped + row + 1] - rowStarts[skipped + row];

    /// <summary>The width without the empty cells at the end.</summary>
    public int FilledWidth(int row)
    {
        int width = Width(row);
        while (width > 0 && this[row, width - 1].IsEmpty)
            width--;
        return width;
    }

    public string[] Cells(int row) => [.. Enumerable.Range(0, Width(row)).Select(column => this[row, column].ToString())];

    public CellKind[] Kinds(int row) =>
        [.. Enumerable.Range(0, FilledWidth(row)).Select(column => CellText.Kind(this[row, column]))];

    /// <summary>Whether a row holds the same names as another, however they are spelt.</summary>
    public bool Repeats(int row, int other)
    {
        for (int column = 0; column < Math.Max(Width(row), Width(other)); column++)
        {
            ReadOnlySpan<char> cell = this[row, column], name = this[other, column];
            if (cell.SequenceEqual(name))
                continue;

            // Most rows are data, and differ at their first character.
            bool mayMatch = cell is [var a, ..] && name is [var b, ..] && char.IsLetter(a)
                && char.ToUpperInvariant(a) == char.ToUpperInvariant(b);
            if (!mayMatch || Names.Key(cell.ToString()) != Names.Key(name.ToString()))
                return false;
        }

        return true;
    }

    /// <summary>The rows from one up to another, as a grid of their own that shares these cells.</summary>
    public Grid Slice(int start, int end)
    {
        var slice = (Grid)MemberwiseClone();
        (slice.skipped, slice.sliceRows) = (skipped + start, end - start);
        return slice;
    }

    /// <summary>Whether a workbook stores the cell as a number, so that its decimal mark is a point whatever the user sees.</summary>
    public bool IsStoredNumber(int row, int column) =>
        Sheet is not null && column < Width(row) && stored[rowStarts[skipped + row] + column];

    public bool IsComment(int row) =>
        this[row, 0] is ['#', ..] or ['/', '/', ..] or ['`', '`', '`', ..] && !CellText.IsMissing(this[row, 0]);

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
