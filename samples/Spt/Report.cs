using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace Spt;

/// <summary>The table and the files of one <c>solve</c>.</summary>
internal sealed class Report(RunContext run, Inputs inputs, IReadOnlyList<MethodResult> results)
{
    private readonly List<MethodResult> solved = [.. results.Where(result => result.Solved is not null)];
    private readonly MethodResult? exact = Comparison.Reference(results);
    private readonly ScheduleCharts charts = new(new TimeAxis(inputs.Series.Grid, inputs.Series.Times));

    // The error of doing nothing, which sets the scale of every other error.
    private readonly double idleRmse = Math.Sqrt(inputs.Series.Values.Average(value => value * value));

    public Table Table => exact is null || solved.Count == 1
        ? Comparison.Table(results, ("RMSE", Rmse))
        : Comparison.Table(results, ("RMSE", Rmse), ("Of exact", outcome => Cell.Percent(Relative(outcome))));

    /// <summary>The results that no real fleet can follow, the most flattering first.</summary>
    private IEnumerable<MethodResult> Unreal =>
        solved.Where(result => !result.Solved!.IsRealizable).OrderBy(result => result.Solved!.Objective);

    public void Save(OutputFolder folder)
    {
        Page().Save(folder.Stage("report.html"));
        Table.SaveCsv(folder.Stage("summary.csv"));
        SchedulesCsv.Save(folder.Stage("schedules.csv"), results, inputs.Series, "signal");
        AtomicFile.WriteText(folder.Stage("dispatch.svg"), Contrast().ToSvg());
    }

    private HtmlReport Page()
    {
        var page = new HtmlReport("Set-point tracking").Lead(Finding());
        var shown = exact ?? solved[0];
        page.Figures(
            inputs,
            ($"RMSE, {shown.Method}", Rmse(shown.Solved!).Text),
            ("RMSE without batteries", Numbers.Format(idleRmse, Numbers.FormatFor(idleRmse, digits: 5))));

        page.Heading("Formulations").Results(
            results, Table,
            "RMSE is the root of the mean squared difference between the fleet's net power and the signal.");
        if (exact is not null && Unreal.Any())
            page.Chart(Contrast());
        page.Heading("Schedules")
            .Schedules(results, charts, (axis, result) => [Dispatch(axis, $"Signal and dispatch: {result.Method}", result)]);
        return page.Inputs(inputs, run);
    }

    private string Finding()
    {
        string real = exact is not null
            ? $"A real fleet can follow this signal with an RMSE of {Rmse(exact.Solved!)}."
            : run.Methods.Any(method => method.IsExact) ? "No exact formulation found a solution."
            : "Add Exact to --formulation to see the best that a real fleet can do.";
        if (Unreal.FirstOrDefault() is not { } worst)
            return $"{real} Real batteries can follow every schedule below.";
        return $"{real} {worst.Method} reports {Rmse(worst.Solved!)} with a schedule that no real fleet can follow"
            + (Unreal.Count() is > 1 and var count ? $", and {count} of the {solved.Count} schedules below have that fault." : ".");
    }

    /// <summary>The most flattering unreal schedule, above the exact one.</summary>
    private SvgCanvas Contrast()
    {
        string Title(MethodResult result) =>
            $"{result.Method}: RMSE {Rmse(result.Solved!)}, "
            + $"{(result.Solved!.IsRealizable ? "and a real battery can follow it" : "but no real battery can follow it")}";
        var pair = Unreal.Take(1).Append(exact).OfType<MethodResult>().Distinct().DefaultIfEmpty(solved[0]);
        return SvgCanvas.Column("Dispatch against the signal", [.. pair.Select(result => Dispatch(charts, Title(result), result))]);
    }

    private Chart Dispatch(ScheduleCharts axis, string title, MethodResult result)
    {
        var chart = axis.Dispatch(title, result.Solved!).Steps("Signal", axis.Time.Edges, inputs.Series.Values, Palette.Ink);

        // Elsewhere the net power is the edge of the one area that shows.
        bool hasBoth = result.Solved!.SimultaneousSteps > 0 || inputs.Batteries.Count > 1;
        return hasBoth
            ? chart.Steps(
                "Net power", axis.Time.Edges, ScheduleCharts.Total(result.Solved, schedule => schedule.NetPower),
                Palette.Purple, dashed: true)
            : chart;
    }

    private Cell Rmse(Outcome outcome) => Cell.Number(Tracking.Rmse(outcome), Numbers.FormatFor(idleRmse, digits: 5));

    // Where the fleet follows the signal perfectly, the ratio would be one of solver noise.
    private double? Relative(Outcome outcome) =>
        Tracking.Rmse(exact!.Solved!) is { } reference && reference > 1e-3 * idleRmse && idleRmse > 0
            ? Tracking.Rmse(outcome) / reference
            : null;
}
