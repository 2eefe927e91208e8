namespace BessGen.Studies.Files;

/// <summary>Finds the header and the first row of data in a grid whose column names are not known beforehand.</summary>
/// <remarks>A damaged first row must be refused later and never be lost as a title, so a row in doubt counts as data.</remarks>
internal sealed class TableLayout
{
    private const int SampleRows = 500;

    private readonly Grid grid;
    private readonly CellKind[][] kinds;
    private readonly Dictionary<int, CellKind> typed = [];
    private readonly int periodsRow;

    private TableLayout(Grid grid)
    {
        this.grid = grid;
        kinds = [.. Enumerable.Range(0, Math.Min(grid.Rows, SampleRows))
            .Select(row => grid.IsComment(row) ? [] : grid.Cells(row).Select(cell => CellText.Kind(cell)).ToArray())];
        int sparse = kinds.TakeWhile(row => row.Count(CellText.IsValue) * 2 < PeriodNames.Fewest).Count();
        periodsRow = Enumerable.Range(0, Math.Clamp(kinds.Length - 1, 0, sparse + 1)).FirstOrDefault(NamesPeriods, -1);
        var body = kinds.Where(row => row.Any(CellText.IsValue)).GroupBy(row => grid.Sheet is null ? row.Length : 0)
            .MaxBy(group => group.Count() * (group.Key + 1))?.ToArray() ?? [];
        int width = body.Select(row => row.Length).DefaultIfEmpty().Max();
        for (int column = 0; column < width; column++)
        {
            int Count(CellKind kind) => body.Count(row => column < row.Length && row[column] == kind);
            int numbers = Count(CellKind.Number), times = Count(CellKind.Time);
            if (numbers + times >= Math.Max(Count(CellKind.Text), 1))
                typed[column] = times > numbers ? CellKind.Time : CellKind.Number;
        }
    }

    /// <summary>The table, or null where the grid holds no numbers.</summary>
    public static Table? Find(Grid grid) => new TableLayout(grid) is { typed.Count: > 0 } layout ? layout.Read() : null;

    private Table Read()
    {
        var all = Enumerable.Range(0, kinds.Length);
        if (periodsRow >= 0)
            return Read(periodsRow, periodsRow + 1);

        int first = all.FirstOrDefault(IsClean, all.FirstOrDefault(row => IsData(row) && !IsNumberedHeader(row), kinds.Length));
        int[] above = [.. all.Take(first).Where(row => !grid.IsComment(row))];
        int? header = ChooseHeader([.. above.Where(IsHeader)]) ?? CommentedHeader(first);
        int start = above.FirstOrDefault(
            row => row > (header ?? -1)
                && (IsData(row) || (header is not null && !IsHeader(row)) || typed.Count == 1 && header is not null),
            first);
        if (header is { } top && top + 1 < start && TableBody.IsUnits(grid, top + 1, typed.Keys))
            start = top + 1;
        return Read(header, start);
    }

    private Table Read(int? header, int start)
    {
        var table = TableBody.Read(grid, header, start, typed.Keys);
        int titles = Enumerable.Range(0, start).Count(row => row != header && !grid.IsComment(row));
        if (titles > 0)
            table.Notes.Insert(0, $"{Words.Count(titles, "line")} above the table left out");
        return table;
    }

    private CellKind Kind(int row, int column) => column < kinds[row].Length ? kinds[row][column] : CellKind.Empty;

    private int Matches(int row) => typed.Count(column => Kind(row, column.Key) == column.Value);

    private int Texts(int row) => typed.Keys.Count(column => Kind(row, column) == CellKind.Text);

    private bool IsClean(int row) => Texts(row) == 0 && Matches(row) * 2 > typed.Count && !IsNumberedHeader(row);

    private bool IsHeader(int row) => IsNumberedHeader(row) || (Texts(row) > 0 && !IsData(row));

    // A row that would be data if it were not damaged. A label with one value beside it, in a wider table, is a title.
    private bool IsData(int row)
    {
        int filled = kinds[row].Count(kind => kind != CellKind.Empty);
        if (Matches(row) > 0)
            return Texts(row) <= Matches(row)
                && !(filled == 2 && Kind(row, 0) == CellKind.Text
                    && (typed.Count > 2 || grid[row, 0] is [.., ':'] || HeaderFollows(row)))
                && !(filled == 1 && HeaderFollows(row));
        return typed.Keys.All(column => Kind(row, column) != CellKind.Text || CellText.IsDamagedNumber(grid[row, column]))
            && typed.Keys.Any(column => Kind(row, column) is CellKind.Text or CellKind.Missing || kinds[row] is [CellKind.Empty])
            && !(Texts(row) > 0 && HeaderFollows(row));
    }

    private bool HeaderFollows(int row) => Enumerable.Range(row + 1, kinds.Length - row - 1)
        .TakeWhile(next => Texts(next) > 0 || Matches(next) * 2 <= typed.Count)
        .Any(next =>
            typed.Keys.All(column => Kind(next, column) == CellKind.Text && !CellText.IsDamagedNumber(grid[next, column])));

    // A day's periods beside nothing but names. No row above it is full of values.
    private bool NamesPeriods(int row) => !grid.IsComment(row) && PeriodNames.Find(grid.Cells(row)) is { } periods
        && !Enumerable.Range(0, kinds[row].Length).Except(periods.Columns).Any(column => Kind(row, column).IsValue());

    // Columns named by years, dates or 1, 2, 3, beside a corner that is text or empty.
    private bool IsNumberedHeader(int row)
    {
        if (Kind(row, 0) is not (CellKind.Text or CellKind.Empty) || !typed.ContainsKey(0)
            || row + 1 >= kinds.Length || !Kind(row + 1, 0).IsValue()
            || grid[row, 0] is [>= '0' and <= '9', ..] || Enumerable.Range(0, row).Any(before => Texts(before) == typed.Count))
        {
            return false;
        }

        string[] numbers = [.. typed.Keys
            .Where(column => Kind(row, column) == CellKind.Number)
            .Select(column => grid[row, column].ToString())];
        return numbers.Length > 0
            && (numbers.All(Numbering.IsYear)
                || (Numbering.IsComplete(numbers) && (numbers.Length > 1 || Kind(row, 0) == CellKind.Empty)));
    }

    // The fullest row, and the lowest of those: titles and group names stand above the names, and units below.
    private int? ChooseHeader(int[] rows)
    {
        int Filled(int row) => IsNumberedHeader(row) ? typed.Count : Texts(row);
        int[] named = [.. rows.Where(row => !TableBody.IsUnits(grid, row, typed.Keys) || !rows.Contains(row - 1))];
        if (named.Length == 0)
            return null;

        int most = named.Max(Filled), header = named.Last(row => Filled(row) == most);
        bool narrowAndApart = header + 1 < grid.Rows && grid.Width(header) < grid.Width(header + 1)
            && grid.Line(header) + 1 < grid.Line(header + 1) && grid.Sheet is null;
        if (narrowAndApart || (grid.FilledWidth(header) == 1 && typed.Keys.Max() > 0))
            return null;

        // Below a one-word name, a word in a lone column is a bad value.
        while (typed.Count == 1 && named.Contains(header - 1)
            && grid.Line(header - 1) + 1 == grid.Line(header)
            && grid.FilledWidth(header - 1) == grid.FilledWidth(header)
            && !Names.SplitUnit(grid[header - 1, typed.Keys.First()].ToString()).Name.Trim().Contains(' '))
        {
            header--;
        }

        return header;
    }

    // NumPy and gnuplot put the names in a comment.
    private int? CommentedHeader(int first) =>
        first > 0 && first < kinds.Length && grid.IsComment(first - 1)
        && grid.Width(first) > 1 && grid.Width(first - 1) == grid.Width(first)
        && grid.Cells(first - 1).Skip(1).All(cell => CellText.Kind(cell) == CellKind.Text) ? first - 1 : null;
}
