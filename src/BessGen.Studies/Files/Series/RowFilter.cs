using System.Text;

namespace BessGen.Studies.Files;

/// <summary>Leaves out the rows that are not part of the series.</summary>
internal static class RowFilter
{
    private const int MostValues = 100_000;

    private static readonly string[] Summaries =
    [
        "total", "totals", "grandtotal", "sum", "average", "avg", "mean", "median", "min", "minimum", "max", "maximum", "base", "peak", "offpeak", "offpeak1", "offpeak2",
        "summe", "gesamt", "mittelwert", "durchschnitt", "moyenne", "totaal", "totale",
    ];

    /// <summary>The different cells of a column, in order.</summary>
    public static string[] Distinct(Table table, int column) =>
        [.. Enumerable.Range(0, table.Count).Select(row => table[row, column].ToString()).Distinct().Take(MostValues)];

    /// <summary>Drops rows such as Total and Average from the end, where the word stands in place of a time or a number.</summary>
    public static void DropSummaries(Table table)
    {
        bool IsSummary(int row)
        {
            int column = table.Columns.FirstOrDefault(column => !table[row, column].IsEmpty);
            int word = Array.IndexOf(Summaries, Names.Key(table[row, column].ToString()));

            // Among labels, Peak or Max may be one more, but Total is not.
            return word >= 0 && table.Header.Length > 1 && (word < 4 || CellText.Kind(table[0, column]) != CellKind.Text);
        }

        int end = table.Count;
        while (end > 1 && table.Count - end < Summaries.Length && IsSummary(end - 1))
            end--;
        if (end < table.Count)
            table.Notes.Add($"the summary from line {table.Line(end)} on is left out");
        table.Rows.RemoveRange(end, table.Count - end);
    }

    /// <summary>Keeps the rows that meet a condition of the form COLUMN=VALUE.</summary>
    public static void Keep(Table table, string condition)
    {
        if (condition.Split('=', 2) is not [var name, var wanted])
            throw new InputException($"--where is {Words.Quote(condition)}, but must be COLUMN=VALUE, such as \"Sequence=Sequence 1\".");

        int column = ValueColumn.Named(table, name, "--where");
        string[] cells = Distinct(table, column);
        int[] found = Names.Match(cells, wanted);
        if (found.Length == 0 || found.Any(i => Names.Key(cells[i]) != Names.Key(cells[found[0]])))
            throw table.HeaderError($"--where {Words.Quote(condition)} fits {(found.Length == 0 ? "none" : "several")} of this column's values: {Words.List(cells)}.", column);

        // The same label may be spelt in another case here and there.
        string[] kept = [.. cells.Where(cell => Names.Normalize(cell, NormalizationForm.FormKC)
            .Equals(Names.Normalize(cells[found[0]], NormalizationForm.FormKC), StringComparison.OrdinalIgnoreCase))];
        table.Rows.RemoveAll(row => !kept.Contains(table.Grid[row, column].ToString()));
        table.Notes.Add($"only rows where {Words.Label(table.Label(column))} is {Words.Quote(kept[0])}");
    }
}
