using BessGen.Studies.Reports;

namespace BessGen.Studies.Runs;

/// <summary>One figure of a summary row.</summary>
/// <param name="Key">Its name in JSON, CSV and the paper's table.</param>
/// <param name="Label">Its heading.</param>
/// <param name="Value">Reads it.</param>
/// <param name="Show">Formats it.</param>
internal sealed record Figure(string Key, string Label, Func<SummaryRow, double?> Value, Func<double?, Cell> Show);

/// <summary>The columns of the paper's Tables III and IV.</summary>
internal static class StudyTables
{
    public static Figure[] Figures(StudyProblem problem) =>
    [
        new(PaperTable.SimultaneousShare, "Simultaneous", row => row.SimultaneousShare, share => Cell.Percent(share, 2)),
        new(problem.RelativeKey, $"Relative {problem.Score.Label}", row => row.RelativeScore, ratio => Cell.Number(ratio, "N4")),
        .. problem.Measures.Select(measure => new Figure(measure.Key, measure.Label, row => row.Mean(measure.Key), mean => Cell.Number(mean, "N3"))),
        new("realizableShare", "Realizable", row => row.RealizableShare, share => Cell.Percent(share, 0)),
        new(PaperTable.Seconds, "Mean time", row => row.Seconds, Cell.Seconds),
    ];

    public static Table Results(StudySummary summary, IEnumerable<SummaryRow> rows, bool withPaper)
    {
        var columns = new List<(string Header, Func<SummaryRow, Cell> Cell)>
        {
            ("Fleet", row => row.Fleet),
            ("Formulation", row => row.Formulation),
            ("Instances", row => row.Instances),
        };
        AddCount("Time limit", row => row.TimeLimited);
        AddCount("No solution", row => row.Instances - row.WithSolution);
        foreach (var figure in Figures(summary.Problem))
        {
            columns.Add((figure.Label, row => figure.Show(figure.Value(row))));
            if (withPaper && summary.Problem.Paper is { } paper && paper.Has(figure.Key))
                columns.Add(("Paper", row => Published(figure, paper.Find(figure.Key, row.Formulation, row.Fleet))));
        }

        var table = new Table([.. columns.Select(column => column.Header)]);
        foreach (var row in rows)
            table.Add([.. columns.Select(column => column.Cell(row))]);
        return table;

        void AddCount(string header, Func<SummaryRow, int> count)
        {
            if (summary.Rows.Any(row => count(row) > 0))
                columns.Add((header, row => ((Cell)count(row)).WarnIf(count(row) > 0)));
        }
    }

    // The paper prints ratios to two decimals, and more would claim a precision that it does not have.
    private static Cell Published(Figure figure, double? value)
    {
        var cell = figure.Key.StartsWith("relative", StringComparison.Ordinal) ? Cell.Number(value, "N2") : figure.Show(value);
        return value is null ? cell : cell with { Text = $"({cell.Text})" };
    }
}
