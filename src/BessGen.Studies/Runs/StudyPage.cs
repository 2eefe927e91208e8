using BessGen.Studies.Commands;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Runs;

/// <summary>The study's HTML report.</summary>
internal static class StudyPage
{
    public static HtmlReport Create(StudySummary summary)
    {
        var problem = summary.Problem;
        var page = new HtmlReport(problem.Title).Lead(StudyWords.Describe(summary.Settings)).Paragraph(problem.Description);
        foreach (string warning in StudyWords.Warnings(summary))
            page.Warning(warning);

        page.Heading(problem.Paper is { } paper ? $"Results, beside the paper's {paper.Name}" : "Results");
        if (problem.Paper is not null)
        {
            page.Paragraph(
                "Figures in brackets are from D. Pozo, \"Linear Battery Models for Power Systems Analysis\", "
                + $"PSCC 2022. {problem.Paper.Note}");
        }

        page.Note("N is the number of batteries. A step is simultaneous where charge × discharge > 1e-4. "
            + "An instance is realizable if real batteries can follow its net power. "
            + (summary.Baseline is null
                ? ""
                : $"The relative {problem.Score.Label} is the mean over {summary.Baseline}'s mean on the same instances. ")
            + "Times cover building, solving and reading the model.");

        foreach (var figure in StudyTables.Figures(problem))
            page.Table(StudyTables.ByFleet(summary, figure.Label, row => StudyTables.BesidePaper(problem, figure, row)));
        foreach (var (header, count) in StudyTables.Mishaps(summary))
            page.Table(StudyTables.ByFleet(summary, header, row => count(row) with { Text = $"{count(row)} of {row.Instances}" }));

        var byFleet = summary.Rows.GroupBy(row => row.Fleet)
            .Select(rows => (
                Label: Numbers.Count(rows.Key, "battery", "batteries"),
                Times: rows.Select(row => (row.Formulation, row.Times))))
            .ToList();
        if (byFleet.Count > 1)
            byFleet.Insert(0, ("All fleet sizes", summary.Settings.Formulations.Select(name => (name, summary.Times[name]))));
        return page.Heading("Performance curves, as in the paper's Figure 6")
            .Tabs(byFleet.Select(tab => (tab.Label, (Action<HtmlReport>)(panel => AddCurves(panel, tab.Times)))))
            .Note("A curve that ends below 100 % has instances that were not solved to the gap.");
    }

    private static void AddCurves(HtmlReport page, IEnumerable<(string Formulation, SolveTimes Times)> times)
    {
        var curves = times.Select(pair => (pair.Formulation, Points: pair.Times.Curve().ToList())).ToList();
        double[] seconds = [.. curves.SelectMany(curve => curve.Points).Select(point => point.Seconds)];
        if (seconds.Length == 0)
        {
            page.Paragraph("No instance was solved to the gap.");
            return;
        }

        var chart = new Chart("Instances solved within a time")
        {
            XLabel = "Seconds",
            YLabel = "Solved, %",
            LogX = true,
            YMin = 0,
            YMax = 100,
            Height = 300,
        };
        foreach (var (formulation, points) in curves)
        {
            chart.Steps(
                formulation,
                [seconds.Min() / 1.1, .. points.Select(point => point.Seconds), seconds.Max() * 1.1],
                [0, .. points.Select(point => 100 * point.Share)],
                Method.All.FirstOrDefault(method => method.Name == formulation)?.Color ?? Palette.Grey);
        }

        page.Chart(chart);
    }
}
