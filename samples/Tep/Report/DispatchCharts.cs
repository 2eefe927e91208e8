using BessGen.Studies.Reports;
using Tep.Cases;
using Tep.Planning;

namespace Tep.Report;

/// <summary>One day's dispatch over the whole network.</summary>
internal static class DispatchCharts
{
    private const int MostBatteries = 5;
    private static readonly string[] GeneratorColors = [Palette.Grey, Palette.Purple, Palette.Teal, Palette.Sky];

    /// <summary>The day on which the formulations cheat most, or failing that, the one with the highest demand.</summary>
    public static int MostTellingDay(IReadOnlyList<Plan> plans) => Enumerable.Range(0, plans[0].Days.Count).MaxBy(day => (
        plans.Sum(plan => plan.Days[day].Batteries.Sum(battery => battery.Audit().SimultaneousSteps.Count)),
        plans[0].Case.Days[day].Demand.Values.Sum(series => series.Sum())));

    public static void Add(HtmlReport page, TepCase network, DayPlan day)
    {
        var axis = new TimeAxis(network.Grid);
        double[] Total(IEnumerable<IReadOnlyList<double>> series) =>
            [.. Enumerable.Range(0, network.Grid.Steps).Select(t => Math.Round(series.Sum(values => values[t]), 6))];
        double[] Negated(IEnumerable<double> values) => [.. values.Select(value => -value)];

        (string, IReadOnlyList<double>, string)[] generation = network.Generators.Count <= GeneratorColors.Length
            ? [.. network.Generators.Select((generator, i) => (generator.Name, (IReadOnlyList<double>)Total([day.Generation[i]]), GeneratorColors[i]))]
            : [("Generators", Total(day.Generation), Palette.Grey)];

        page.Chart(new Chart($"Dispatch: {day.Day.Name}") { Time = axis, YLabel = "Power", Height = 260 }
            .Stack(axis.Edges,
            [
                .. generation,
                ("Renewable", Total([.. day.Day.Renewable.Values, Negated(day.Curtailment)]), Palette.Green),
                ("Discharge", Total(day.Batteries.Select(battery => battery.Discharge)), Palette.Blue),
                ("Shed", Total([day.Shedding]), Palette.Red),
                ("Curtailed", Total([day.Curtailment]), Palette.Yellow),
                ("Charge", Negated(Total(day.Batteries.Select(battery => battery.Charge))), Palette.Orange),
            ])
            .Steps("Demand", axis.Edges, Total(day.Day.Demand.Values), Palette.Ink)
            .Mark("Charging and discharging at once", axis.Edges, day.Batteries.SelectMany(battery => battery.Audit().SimultaneousSteps)));

        foreach (var schedule in day.Batteries.Take(MostBatteries))
            page.Chart(new ScheduleCharts(axis).Energy(schedule, schedule.Audit()));
        page.Note("Every day, battery and line is in dispatch.csv.");
    }
}
