namespace BessGen.Studies.Files;

/// <summary>Chooses the column that holds the series.</summary>
internal static class ValueColumn
{
    /// <summary>The one column of numbers that is not a time.</summary>
    public static int Only(Table table, IEnumerable<int> times)
    {
        int[] others = [.. table.Columns.Except(times)], numeric = [.. others.Where(column => HoldsNumbers(table, column))];
        if (numeric.Length > 1)
            throw table.HeaderError($"Several columns hold numbers: {Words.List(numeric.Select(table.Label))}. Choose one with --column.");
        if (numeric is [var only])
            return only;

        // Reading the only other column says best what is wrong with it.
        return others is [var last] ? last : throw table.HeaderError($"No column holds the values. The columns are {Words.List(table.Columns.Select(table.Label))}.");
    }

    /// <summary>The column that an option names.</summary>
    public static int Named(Table table, string wanted, string option)
    {
        int[] found = [.. Names.MatchOrNumber(table.Header[table.First..], wanted).Select(place => place + table.First)];
        if (found.Length == 0 && table.HeaderLine is null && Letter(wanted) is { } letter && table.Columns.Contains(letter))
            return letter;

        // "Intraday" may fit a price and its period, or a price and its currency.
        if (found.Length > 1 && option == "--column" && found.Where(column => HoldsNumbers(table, column)).ToArray() is [var numeric])
            return numeric;

        return found is [var only] ? only : throw table.HeaderError(found.Length > 1
            ? $"{option} {Words.Quote(wanted)} fits several columns: {string.Join(", ", found.Take(20).Select(column => $"{Words.Label(table.Label(column))} (number {table.Number(column)})"))}. Give more of the name, or the number."
            : $"{option} {Words.Quote(wanted)} fits no column. The columns are {Words.List(table.Columns.Select(table.Label))}."
                + (table.Grid.UnknownCodePage ? $" {DecodedText.CodePageAdvice}" : ""));
    }

    /// <summary>Whether the only column that can be meant has no name to compare with.</summary>
    public static bool IsNameless(Table table, string wanted) => table.HeaderLine is null && Letter(wanted) is null && !wanted.All(char.IsAsciiDigit);

    private static int? Letter(string name) => name is [>= 'A' and <= 'Z'] ? name[0] - 'A' : null;

    private static bool HoldsNumbers(Table table, int column)
    {
        var filled = Enumerable.Range(0, table.Count).Where(row => !CellText.IsMissing(table[row, column]));
        bool[] numbers = [.. filled.Take(100).Select(row => NumberText.TryParse(table[row, column], out _))];
        return numbers.Length > 0 && numbers.Count(number => number) * 4 >= numbers.Length;
    }
}
