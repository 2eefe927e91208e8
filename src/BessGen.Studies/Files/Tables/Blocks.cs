using System.Text.RegularExpressions;

namespace BessGen.Studies.Files;

/// <summary>The rows below one appearance of the header.</summary>
/// <param name="Start">The row of the grid from which the block runs.</param>
/// <param name="Title">The text above its header.</param>
internal readonly record struct Block(int Start, string Title);

/// <summary>Collects a table's rows, and takes out the text that ends one block or stands above the next.</summary>
/// <param name="grid">The cells.</param>
/// <param name="opener">The row that is repeated above each block.</param>
/// <param name="start">The first row that may hold data.</param>
/// <param name="numeric">The columns that hold numbers or times.</param>
internal sealed partial class Blocks(Grid grid, int? opener, int start, IReadOnlyCollection<int> numeric)
{
    private const int LongestFootnotes = 100;

    private int linesBetween;

    public List<int> Rows { get; } = new(grid.Rows - start);

    public List<Block> Found { get; } = [new(start, "")];

    public void StartAnother(int header)
    {
        int titles = 0;
        while (IsTitle(titles + 1))
            titles++;
        if (Found.Count == 1)
            Found[0] = new(start, Text(Enumerable.Range(opener!.Value - titles, titles)));

        int[] title = TakeFrom(Rows.Count - titles), footnotes = TakeFrom(FootnotesStart());
        Found.Add(new(header, Text(titles > 0 ? title : footnotes)));
        linesBetween += title.Length + footnotes.Length;
    }

    /// <summary>Drops the last block's footnotes, and says what was left out.</summary>
    public List<string> Finish()
    {
        var notes = new List<string>();
        if (linesBetween > 0)
            notes.Add($"{Words.Count(linesBetween, "line")} of text between {Words.Count(Found.Count, "block")} left out");
        if (TakeFrom(FootnotesStart()) is [var first, ..])
            notes.Add($"the text from line {grid.Line(first)} on is left out");
        return notes;
    }

    private int[] TakeFrom(int place)
    {
        int[] taken = [.. Rows[place..]];
        Rows.RemoveRange(place, taken.Length);
        return taken;
    }

    // A title is shaped like the line as far above the first header, and not like the data.
    private bool IsTitle(int above) => above <= opener && above < Rows.Count && Rows[^above] >= Found[^1].Start
        && grid.Kinds(Rows[^above]) is var kinds
        && kinds.SequenceEqual(grid.Kinds(opener.Value - above)) && !kinds.SequenceEqual(grid.Kinds(Rows[0]));

    private string Text(IEnumerable<int> rows) =>
        string.Join(' ', rows.SelectMany(grid.Cells).Where(cell => cell.Any(char.IsLetterOrDigit)));

    // A last row that has lost its value is no footnote, so one must stand apart or alone, and be no name.
    private int FootnotesStart()
    {
        int end = Rows.Count;
        while (end > 1 && Rows.Count - end < LongestFootnotes && IsText(Rows[end - 1]))
            end--;
        for (; end < Rows.Count; end++)
        {
            int row = Rows[end];
            bool apart = grid.FollowsGap(row) && (end < 2 || grid.Line(Rows[end - 1]) == grid.Line(Rows[end - 2]) + 1);
            bool lone = grid.FilledWidth(row) == 1 && grid.FilledWidth(Rows[0]) > 1;
            int column = Array.FindIndex(grid.Cells(row), cell => cell.Length > 0);
            var text = grid[row, column];
            bool noName = numeric.Contains(column) || text.Contains(": ", StringComparison.Ordinal) || text.Count(' ') >= 3;
            if (((apart || lone) && noName) || grid.Cells(row).Any(Trailer().IsMatch))
                break;
        }

        return end;
    }

    private bool IsText(int row) =>
        Array.Find(grid.Cells(row), cell => cell.Length > 0) is [not (>= '0' and <= '9'), ..] first
        && CellText.Kind(first) == CellKind.Text
        && !numeric.Any(column => CellText.Kind(grid[row, column]).IsValue());

    [GeneratedRegex("^(?:END OF REPORT|[0-9]+ (?:lines|rows|records))$")]
    private static partial Regex Trailer();
}
