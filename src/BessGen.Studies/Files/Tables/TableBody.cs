using System.Text.RegularExpressions;

namespace BessGen.Studies.Files;

/// <summary>Gathers the rows below a header, without units, comments, repeated headers and footnotes.</summary>
internal static partial class TableBody
{
    /// <param name="grid">The cells.</param>
    /// <param name="header">The header's row, if there is one.</param>
    /// <param name="start">The first row that may hold data.</param>
    /// <param name="numeric">The columns that hold numbers or times.</param>
    public static Table Read(Grid grid, int? header, int start, IReadOnlyCollection<int> numeric)
    {
        string[] names = header is { } top ? grid.Cells(top) : [], units = [];
        if (header is not null && start < grid.Rows && IsUnits(grid, start, numeric))
            units = grid.Cells(start++);

        var rows = new List<int>(grid.Rows - start);
        for (int row = start; row < grid.Rows; row++)
        {
            // #1 is a name, unless it stands where a number should.
            bool comment = grid.IsComment(row) && (numeric.Contains(0) || grid.Width(row) == 1 || grid[row, 0] is not ['#', >= '0' and <= '9', ..]);
            if (!comment && !Repeats(grid, row, names) && !Repeats(grid, row, units))
                rows.Add(row);
        }

        var notes = new List<string>();
        int end = FootnotesStart(grid, rows, numeric);
        if (end < rows.Count)
            notes.Add($"the text from line {grid.Line(rows[end])} on is left out");
        rows.RemoveRange(end, rows.Count - end);

        int width = rows.Select(grid.FilledWidth).Append(names.Length).Max();
        if ((long)width * rows.Count > Limits.MaxCells)
            throw grid.Error($"The table has more cells than the limit of {Words.Count(Limits.MaxCells)}.");
        if (grid.Separator is not null && rows.Count > 0)
            CheckWidths(grid, rows, header is null ? null : names.Length);
        if (header is { } named && grid.IsComment(named))
            names[0] = names[0].TrimStart('#', '/', ' ');

        string[] padded = [.. names.Select(name => Spaces().Replace(name, " ")), .. Enumerable.Repeat("", width - names.Length)];
        int first = Enumerable.Range(0, width).FirstOrDefault(column => padded[column].Length > 0 || rows.Exists(row => !grid[row, column].IsEmpty));
        return new(grid, padded, rows) { First = first, HeaderLine = header is { } line ? grid.Line(line) : null, Units = units, Notes = notes };
    }

    /// <summary>Whether the row gives units, such as MW or [EUR/MWh], for the columns of numbers.</summary>
    public static bool IsUnits(Grid grid, int row, IReadOnlyCollection<int> numeric)
    {
        string[] cells = [.. numeric.Select(column => grid[row, column].ToString())];
        bool IsUnit(string cell) => !CellText.Kind(cell).IsValue() && !CellText.IsMissing(cell) && Unit().IsMatch(cell);

        // Dashes alone are missing values, unless a time or a name is missing too.
        return cells.Any(IsUnit) ? !cells.Any(cell => CellText.Kind(cell).IsValue()) && cells.Count(IsUnit) * 2 >= cells.Count(cell => cell is not ("" or "-"))
            : grid.Width(row) > 1 && grid.Cells(row) is var all && all.All(cell => cell is "" or "-") && cells.Contains("-")
                && row + 1 < grid.Rows && all.Where((cell, column) => cell.Length == 0 && CellText.Kind(grid[row + 1, column]) is CellKind.Time or CellKind.Text).Any();
    }

    private static bool Repeats(Grid grid, int row, string[] cells)
    {
        for (int column = 0; column < cells.Length; column++)
        {
            if (!grid[row, column].SequenceEqual(cells[column]))
                return false;
        }

        return cells.Length > 0;
    }

    // A last row that has lost its value is no footnote, so one must stand apart or alone, and be no name.
    private static int FootnotesStart(Grid grid, List<int> rows, IReadOnlyCollection<int> numeric)
    {
        bool IsText(int row) => Array.Find(grid.Cells(row), cell => cell.Length > 0) is [not (>= '0' and <= '9'), ..] first
            && CellText.Kind(first) == CellKind.Text && !numeric.Any(column => CellText.Kind(grid[row, column]).IsValue());

        int end = rows.Count;
        while (end > 1 && rows.Count - end < 100 && IsText(rows[end - 1]))
            end--;
        for (; end < rows.Count; end++)
        {
            int row = rows[end];
            bool apart = grid.Line(row) > grid.Line(row - 1) + 1 && (end < 2 || grid.Line(rows[end - 1]) == grid.Line(rows[end - 2]) + 1);
            bool lone = grid.FilledWidth(row) == 1 && grid.FilledWidth(rows[0]) > 1;
            int column = Array.FindIndex(grid.Cells(row), cell => cell.Length > 0);
            bool noName = numeric.Contains(column) || grid[row, column].Contains(": ", StringComparison.Ordinal) || grid[row, column].Count(' ') >= 3;
            if (((apart || lone) && noName) || grid.Cells(row).Contains("END OF REPORT"))
                break;
        }

        return end;
    }

    // A cell too many shifts those after it, and most often comes from a comma inside a number.
    private static void CheckWidths(Grid grid, List<int> rows, int? named)
    {
        int usual = rows.Take(1000).GroupBy(grid.Width).OrderByDescending(group => group.Count()).ThenBy(group => group.Key).First().Key;
        foreach (int row in rows)
        {
            if (grid.FilledWidth(row) > (named ?? usual) || (grid.Separator == ' ' && grid.Width(row) != (named ?? usual)))
            {
                throw grid.Error(
                    $"The row has {Words.Count(grid.FilledWidth(row), "cell")}, but {(named is null ? "other rows have" : "the header has")} {named ?? usual}. "
                    + "A number or a name that holds the separator must be in quotes.",
                    grid.Line(row));
            }
        }
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^(?:[\[(].*[\])]|(?:\p{Sc}|[A-Z]{3}|ct)(?: ?/ ?[kKM]Wh?)|\p{Sc}|EUR|USD|GBP|%(?:/h)?|1/h|p\.?u\.?|[kKMG]?Wh?|h|min|UTC)$")]
    private static partial Regex Unit();
}
