using System.Text.Json;
using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Runs;

/// <summary>The study's results as JSON and CSV, which use the same keys.</summary>
internal static class StudyFiles
{
    public static void Write(StudySummary summary, OutputFolder folder)
    {
        var columns = Columns(summary.Problem);
        string[] measures = [summary.Problem.Score.Key, .. summary.Problem.Measures.Select(measure => measure.Key)];

        folder.WriteJson("study.json", json => WriteJson(summary, json));
        CsvFile.Write(
            folder.Stage("study.csv"),
            ["fleet", "formulation", .. columns.Select(column => column.Key)],
            summary.Rows.Select(row => Row([row.Fleet, row.Formulation, .. columns.Select(column => column.Value(row))])));
        CsvFile.Write(
            folder.Stage("curves.csv"),
            ["fleet", "formulation", "seconds", "solvedShare"],
            summary.Rows.SelectMany(row => row.Times.Curve()
                .Select(point => Row([row.Fleet, row.Formulation, point.Seconds, point.Share]))));
        CsvFile.Write(
            folder.Stage("solves.csv"),
            [
                "fleet", "instance", "formulation", "status", "timeLimited", "objective", "bound",
                "simultaneousShare", "realizable", .. measures, "seconds",
            ],
            summary.Study.Results().SelectMany(result => result.Solves.Select(solve => Row(
            [
                result.Fleet, result.Instance, solve.Formulation, solve.Status.ToString(), solve.TimeLimited, solve.Objective, solve.Bound,
                solve.SimultaneousShare, solve.Realizable, .. measures.Select(key => Find(solve, key)), solve.Seconds,
            ]))));
    }

    public static void WriteJson(StudySummary summary, Utf8JsonWriter json)
    {
        json.WritePropertyName("settings");
        ResultsFormat.Write(json, summary.Settings);
        json.WriteBoolean("complete", summary.IsComplete);
        json.WriteString("baseline", summary.Baseline);

        var columns = Columns(summary.Problem);
        json.WriteStartArray("rows");
        foreach (var row in summary.Rows)
        {
            json.WriteStartObject();
            json.WriteNumber("fleet", row.Fleet);
            json.WriteString("formulation", row.Formulation);
            foreach (var (key, value) in columns)
                json.WriteNumberOrNull(key, value(row));
            json.WriteEndObject();
        }

        json.WriteEndArray();

        json.WriteStartArray("curves");
        foreach (var row in summary.Rows)
        {
            json.WriteStartObject();
            json.WriteNumber("fleet", row.Fleet);
            json.WriteString("formulation", row.Formulation);
            json.WriteNumbers("seconds", row.Times.Curve().Select(point => point.Seconds));
            json.WriteNumbers("solvedShare", row.Times.Curve().Select(point => point.Share));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static List<(string Key, Func<SummaryRow, double?> Value)> Columns(StudyProblem problem)
    {
        var figures = StudyTables.Figures(problem);
        List<(string, Func<SummaryRow, double?>)> columns =
        [
            ("instances", row => row.Instances),
            ("optimal", row => row.Optimal),
            ("timeLimited", row => row.TimeLimited),
            ("noSolution", row => row.Instances - row.WithSolution),
            ("compared", row => row.Compared),
            (problem.Score.Key, row => row.Mean(problem.Score.Key)),
            .. figures.Select(figure => (figure.Key, figure.Value)),
            ("maxSeconds", row => row.MaxSeconds),
        ];
        if (problem.Paper is { } paper)
        {
            foreach (string key in figures.Select(figure => figure.Key).Where(paper.Has))
                columns.Add(($"paper{char.ToUpperInvariant(key[0])}{key[1..]}", row => paper.Find(key, row.Formulation, row.Fleet)));
        }

        return columns;
    }

    private static double? Find(SolveResult solve, string key) =>
        solve.Measures is { } measures && measures.TryGetValue(key, out double value) ? value : null;

    private static IReadOnlyList<object?> Row(IReadOnlyList<object?> cells) => cells;
}
