namespace BessGen.Studies.Files;

/// <summary>Reads the numbers of a table under one decimal mark, which it finds from the table itself.</summary>
internal sealed class NumberReader(Table table, IReadOnlyList<int> columns, char? given)
{
    private readonly Dictionary<int, (string Unit, int Row)> units = [];
    private (char Mark, int Row, int Column)? seen;
    private char? found;

    /// <summary>The cell's number, and the unit written beside it. A percentage is already divided by 100.</summary>
    public double Read(int row, int column, out string unit)
    {
        var cell = table[row, column];
        if (!NumberText.TryParse(cell, out var number))
            throw NoNumber(table, row, column);

        unit = number.Unit;
        double value = IsStored(row, column) ? number.WithPoint : Choose(number, row, column);
        if (unit is not ("" or "%") && !units.TryAdd(column, (unit, row)) && units[column] is var first && first.Unit != unit)
        {
            throw table.Error(
                row, column,
                $"{Words.Quote(cell)} is in another unit than {Words.Quote(table[first.Row, column])} "
                    + $"on line {table.Line(first.Row)}. Use one unit.");
        }

        // Adding 0 turns -0 into 0.
        return (unit == "%" ? value / 100 : value) + 0;
    }

    public static InputException NoNumber(Table table, int row, int column) => table.Error(row, column,
        table[row, column].IsEmpty ? "The value is missing."
        : CellText.IsMissing(table[row, column]) ? $"The value is missing: the cell holds {Words.Quote(table[row, column])}."
        : $"{Words.Quote(table[row, column])} is not a number.");

    private bool IsStored(int row, int column) => table.Grid.IsStoredNumber(table.Rows[row], column);

    private double Choose(NumberText number, int row, int column)
    {
        if (number.Mark is not { } mark)
            return !number.IsAmbiguous || (seen?.Mark ?? (found ??= FindMark(row, column))) == '.' ? number.WithPoint : number.WithComma;

        var first = seen ??= (mark, row, column);
        return mark == first.Mark ? number.Likely : throw table.Error(row, column,
            $"{Words.Quote(table[row, column])} has a decimal {Name(mark)}, "
            + $"but {Words.Quote(table[first.Row, first.Column])} on line {table.Line(first.Row)} "
            + $"has a decimal {Name(first.Mark)}. Use one of them.");
    }

    // 1.234 says nothing by itself. Ask the columns being read, then the user, whose answer may be meant for another
    // file, then the other columns.
    private char FindMark(int row, int column)
    {
        if ((Evidence(columns) ?? given ?? Evidence([.. table.Columns.Except(columns)])) is { } mark)
            return mark;

        // Whole hundreds beside 1.050 look like thousands, and so does any 1.050 in a file with semicolons.
        bool point = !table[row, column].Contains(',') && (table.Grid.Separator == ',' || (table.Grid.Separator != ';'
            && !Numbers(columns).Any(number => !number.IsAmbiguous && Math.Abs(number.Likely) >= 100)));
        return point && !Numbers(columns).Any(number => number.IsAmbiguous && Math.Abs(number.WithPoint) > Math.Abs(number.WithComma))
            ? '.'
            : throw table.Error(row, column,
                $"The mark in {Words.Quote(table[row, column])} may set off decimals or thousands, and no other number settles it.")
                .Asking(Question.DecimalMark);
    }

    private char? Evidence(IReadOnlyList<int> among) =>
        Numbers(among).Select(number => number.Mark).OfType<char>().Distinct().Take(2).ToArray() is [var only] ? only : null;

    private IEnumerable<NumberText> Numbers(IReadOnlyList<int> among)
    {
        for (int row = 0; row < table.Count; row++)
        {
            foreach (int column in among)
            {
                if (!IsStored(row, column) && NumberText.TryParse(table[row, column], out var number))
                    yield return number;
            }
        }
    }

    private static string Name(char mark) => mark == '.' ? "point" : "comma";
}
