namespace BessGen.Studies.Files;

/// <summary>Finds the one table of a file that holds the series, among its sheets and the tables on each.</summary>
internal static class SeriesTable
{
    public static Table Find(List<Grid> grids, SeriesOptions options)
    {
        var sheets = grids.Select(grid =>
            Sections.Split(grid).Select(TableLayout.Find).OfType<Table>().Where(table => table.Count > 0).ToList())
            .Where(sheet => sheet.Count > 0).ToList();
        if (sheets.Count == 0)
            throw NoNumbers(grids[0]);

        var tables = options.Table is { } place ? At(sheets, place) : [.. sheets.SelectMany(sheet => sheet)];

        // A sheet of notes may hold a date or a stray number, and a table without the column cannot be meant.
        Narrow(tables, table => table.Count > 1
            && table.Sample().Any(row => table.Columns.Any(column => CellText.Kind(table[row, column]) == CellKind.Number)));
        Narrow(tables, table => !BatteryColumns.IsHeader(table.Header));
        if (options.Column is { } column)
        {
            Narrow(tables, table => Names.Match(table.Header, column).Length > 0);
            if (IsOneSheet(tables))
                Narrow(tables, table => Names.Match(table.Header, column, allowPart: false).Length > 0);
        }

        if (!IsOneSheet(tables))
        {
            string[] names = [.. tables.Select(table => table.Grid.Sheet!).Distinct()];
            var typed = names.Select(name => Flag.CanBeTyped(name) ? name : Names.Key(name));
            throw new InputException($"Several sheets hold numbers: {Words.List(names)}.", grids[0].File)
                .Asking(Question.Choice(Flag.Sheet, typed));
        }

        var all = sheets.Find(sheet => sheet.Contains(tables[0]))!;
        Narrow(tables, table => !IsPreamble(table, all[^1]));
        Narrow(tables, HasTimes);
        if (tables is not [var only])
            throw Several(tables, all, options);
        if (all.Count > 1)
            only.Notes.Add($"only table {all.IndexOf(only) + 1} of {all.Count}, on lines {only.Line(0)} to {only.Line(only.Count - 1)}");
        return only;
    }

    private static List<Table> At(List<List<Table>> sheets, int place) =>
        sheets.Select(sheet => sheet.ElementAtOrDefault(place - 1)).OfType<Table>().ToList() is { Count: > 0 } found
            ? found
            : throw sheets[0][0].Grid.Error(
                $"--table is {place}, but the file has only {Words.Count(sheets[0].Count, "table")}.");

    private static void Narrow(List<Table> tables, Predicate<Table> keep)
    {
        if (tables.Count > 1 && tables.Exists(keep))
            tables.RemoveAll(table => !keep(table));
    }

    private static bool IsOneSheet(List<Table> tables) => tables.TrueForAll(table => table.Grid.Sheet == tables[0].Grid.Sheet);

    private static bool HasTimes(Table table) =>
        PeriodNames.Find(table.Header) is not null
            || new TimePlan(table, TimeColumn.Detect(table, table.Columns)).Main is not null;

    private static bool IsPreamble(Table table, Table last) =>
        table.Header.Length < last.Header.Length && (table.Count * 4 < last.Count || !HasTimes(table));

    private static InputException Several(List<Table> tables, List<Table> all, SeriesOptions options)
    {
        var first = tables[0];
        bool IsUnique(string name) => Flag.CanBeTyped(name) && tables.Count(table => table.Header.Contains(name)) == 1;
        var columns = SeriesColumns.Numeric(first, TimeColumn.Detect(first, first.Columns))
            .Select(column => first.Header[column]).Where(name => options.Column is null && IsUnique(name));
        var places = tables.Select(table => $"{all.IndexOf(table) + 1}");
        string lines = Words.List(tables.Select(table => $"{table.HeaderLine ?? table.Line(0)}"));
        string names = Words.List(tables.SelectMany(table => table.Header).Where(name => name.Length > 0).Distinct());
        return first.HeaderError($"Several tables hold numbers. They begin on lines {lines}, and their columns are {names}.")
            .Asking(Question.Choice(Flag.Column, columns), Question.Choice(Flag.Table, places));
    }

    private static InputException NoNumbers(Grid grid)
    {
        int[] rows = [.. Enumerable.Range(0, grid.Rows).Where(row => !grid.IsComment(row)).Take(2)];
        return rows is [_, var second]
            ? grid.Error($"The table holds no numbers. This row is {Words.List(grid.Cells(second))}.", grid.Line(second))
            : grid.Error("There are no rows of numbers.", rows is [var first] ? grid.Line(first) : null);
    }
}
