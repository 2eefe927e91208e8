using BessGen.Studies.Reports;

namespace BessGen.Studies.Runs;

/// <summary>One figure of a summary row.</summary>
/// <param name="Key">Its name in JSON, CSV and the paper's table.</param>
/// <param name="Label">Its heading.</param>
/// <param name="Value">Reads it.</param>
/// <param name="Show">Formats it.</param>
internal sealed record Figure(string Key, string Label, Func<SummaryRow, double?> Value, Func<double?, Cell> Show);

/// <summary>The figures of the paper's Tables III and IV, laid out for the console and the page.</summary>
internal static class StudyTables
{
    public static Figure[] Figures(StudyProblem problem) =>
    [
        new(PaperTable.SimultaneousShare, "Simultaneous", row => row.SimultaneousShare, share => Cell.Percent(share, 2)),
        new(problem.RelativeKey, $"Relative {problem.Score.Label}", row => row.RelativeScore, ratio => Cell.Number(ratio, "N4")),
        .. problem.Measures.Select(measure =>
            new Figure(measure.Key, measure.Label, row => row.Mean(measure.Key), mean => Cell.Number(mean, "N3"))),
        new("realizableShare", "Realizable", row => row.RealizableShare, share => Cell.Percent(share, 0)),
        new(PaperTable.Seconds, "Mean time", row => row.Seconds, Cell.Seconds),
    ];

    /// <summary>Every figure, with a row for each fleet size and formulation.</summary>
    public static Table Whole(StudySummary summary)
    {
        (string Header, Func<SummaryRow, Cell> Cell)[] columns =
        [
            ("Fleet", row => row.Fleet),
            ("Formulation", row => row.Formulation),
            ("Instances", row => row.Instances),
            .. Mishaps(summary),
            .. Figures(summary.Problem).Select(figure => (figure.Label, (Func<SummaryRow, Cell>)(row => figure.Show(figure.Value(row))))),
        ];
        var table = new Table([.. columns.Select(column => column.Header)]);
        foreach (var row in summary.Rows)
            table.Add([.. columns.Select(column => column.Cell(row))]);
        return table;
    }

    /// <summary>The counts of solves that did not go well, where there are any.</summary>
    public static IEnumerable<(string Header, Func<SummaryRow, Cell> Cell)> Mishaps(StudySummary summary)
    {
        (string Header, Func<SummaryRow, int> Count)[] counts =
        [
            ("Time limit", row => row.TimeLimited),
            ("No solution", row => row.Instances - row.WithSolution),
        ];
        foreach (var (header, count) in counts.Where(mishap => summary.Rows.Any(row => mishap.Count(row) > 0)))
            yield return (header, row => ((Cell)count(row)).WarnIf(count(row) > 0));
    }

    /// <summary>One figure, with a row for each formulation and a column for each fleet size.</summary>
    public static Table ByFleet(StudySummary summary, string label, Func<SummaryRow, Cell> cell)
    {
        var table = new Table([label, .. summary.Rows.Select(row => row.Fleet).Distinct().Select(fleet => $"N = {fleet}")]);
        foreach (var rows in summary.Rows.GroupBy(row => row.Formulation))
            table.Add([rows.Key, .. rows.Select(cell)]);
        return table;
    }

    /// <summary>Our figure, and after it the paper's in brackets.</summary>
    public static Cell BesidePaper(StudyProblem problem, Figure figure, SummaryRow row)
    {
        var ours = figure.Show(figure.Value(row));
        if (problem.Paper?.Find(figure.Key, row.Formulation, row.Fleet) is not { } published)
            return ours;

        // The paper prints ratios to two decimals, and more would claim a precision that it does not have.
        var theirs = figure.Key == problem.RelativeKey ? Cell.Number(published, "N2") : figure.Show(published);
        return new($"{ours} ({theirs})", ours.Value ?? published);
    }
}
