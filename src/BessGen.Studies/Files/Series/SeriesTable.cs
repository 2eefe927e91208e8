namespace BessGen.Studies.Files;

/// <summary>Finds the one table of a file that holds the series.</summary>
internal static class SeriesTable
{
    public static Table Find(List<Grid> grids, SeriesOptions options)
    {
        var tables = grids.Select(TableLayout.Find).OfType<Table>().Where(table => table.Count > 0).ToList();
        if (tables.Count == 0)
            throw NoNumbers(grids[0]);

        // A sheet of notes may hold a date or a stray number, and a sheet without the column cannot be meant.
        Narrow(tables, table => table.Count > 1 && table.Sample().Any(row => table.Columns.Any(column => CellText.Kind(table[row, column]) == CellKind.Number)));
        Narrow(tables, table => !BatteryColumns.IsHeader(table.Header));
        Narrow(tables, table => options.Column is { } name && Names.Match(table.Header, name).Length > 0);
        if (tables is not [var only])
            throw new InputException($"Several sheets hold numbers: {Words.List(tables.Select(table => table.Grid.Sheet!))}. Choose one with --sheet.", grids[0].File);

        RowFilter.DropSummaries(only);
        return options.Column is null && IsOneRow(only) ? Transpose(only) : only;
    }

    private static void Narrow(List<Table> tables, Predicate<Table> keep)
    {
        if (tables.Count > 1 && tables.Exists(keep))
            tables.RemoveAll(table => !keep(table));
    }

    private static InputException NoNumbers(Grid grid)
    {
        int[] rows = [.. Enumerable.Range(0, grid.Rows).Where(row => !grid.IsComment(row)).Take(2)];
        return rows is [_, var second]
            ? grid.Error($"The table holds no numbers. This row is {Words.List(grid.Cells(second))}.", grid.Line(second))
            : grid.Error("There are no rows of numbers.", rows is [var first] ? grid.Line(first) : null);
    }

    private static bool IsOneRow(Table table) => table is { Count: 1, HeaderLine: null } && table.Columns.Count() > 2
        && table.Columns.All(column => CellText.Kind(table[0, column]) == CellKind.Number);

    private static Table Transpose(Table table)
    {
        var grid = new Grid(table.Grid.File) { Sheet = table.Grid.Sheet, Separator = table.Grid.Separator };
        foreach (int column in table.Columns)
        {
            grid.Add(table[0, column], table.Grid.IsStoredNumber(table.Rows[0], column));
            grid.EndRow(table.Line(0));
        }

        return new(grid, [""], [.. Enumerable.Range(0, grid.Rows)]) { Notes = [.. table.Notes, $"read along line {table.Line(0)}"] };
    }
}
