using BessGen.Studies.Reports;

namespace BessGen.Studies.Networks;

/// <summary>One day's dispatch over the whole network.</summary>
internal static class DispatchCharts
{
    private const int MostBatteries = 5, MostBars = 12;
    private static readonly string[] GeneratorColors = [Palette.Grey, Palette.Purple, Palette.Teal, Palette.Sky];

    /// <summary>The day on which the formulations cheat most, or failing that, the one with the highest demand.</summary>
    public static int MostTellingDay(IReadOnlyList<Plan> plans) => Enumerable.Range(0, plans[0].Days.Count).MaxBy(day => (
        plans.Sum(plan => plan.Days[day].Batteries.Sum(battery => battery.Audit().SimultaneousSteps.Count)),
        plans[0].Case.Days[day].Demand.Values.Sum(series => series.Sum())));

    public static void Add(HtmlReport page, Plan plan, DayPlan day)
    {
        var network = plan.Case;
        page.Chart(network.Grid.Steps == 1 ? Bars(network, day) : OverTime(network, day, new TimeAxis(network.Grid)));
        foreach (var schedule in (plan.IsLinked ? plan.Schedules : day.Batteries).Take(MostBatteries).Where(one => one.Steps > 1))
            page.Chart(new ScheduleCharts(new TimeAxis(schedule.Grid)).Energy(schedule, schedule.Audit()));
        page.Note("Every day, generator, battery, line and price is in dispatch.csv."
            + (plan.IsLinked ? " The energy of every real day is in energy.csv." : ""));
    }

    // One step has no course to show, so it shows who supplies it.
    private static BarChart Bars(TepCase network, DayPlan day)
    {
        string At(string name, int bus) => $"{SafeText.Shorten(name, 24)}, bus {SafeText.Shorten(network.Buses[bus], 12)}";

        (string Name, double Power, string Color)[] units =
        [
            .. network.Generators.Zip(day.Generation, (unit, power) => (At(unit.Name, unit.Bus), power[0], Palette.Grey)),
            .. network.Storage.Zip(day.Batteries, (unit, run) => (At(unit.Name, unit.Bus), run.NetPower[0], Palette.Blue)),
            ("Renewable", day.Day.Renewable.Values.Sum(power => power[0]) - day.Curtailment[0], Palette.Green),
            ("Shed", day.Shedding[0], Palette.Red),
        ];
        var running = units.Where(unit => Math.Round(unit.Power, 6) != 0)
            .OrderByDescending(unit => Math.Abs(unit.Power)).ToList();
        string cut = running.Count > MostBars ? $", the largest {MostBars} of {running.Count}" : "";
        var chart = new BarChart($"Power: {day.Day.Name}{cut}");
        foreach (var (name, power, color) in running.Take(MostBars).DefaultIfEmpty(("Generators", 0, Palette.Grey)))
            chart.Bar(name, power, color);
        return chart;
    }

    private static Chart OverTime(TepCase network, DayPlan day, TimeAxis axis)
    {
        double[] Total(params IEnumerable<IReadOnlyList<double>> series) =>
            [.. Enumerable.Range(0, network.Grid.Steps).Select(t => Math.Round(series.Sum(values => values[t]), 6))];
        static double[] Negated(IEnumerable<double> values) => [.. values.Select(value => -value)];

        (string, IReadOnlyList<double>, string) Generator(int i) =>
            (network.Generators[i].Name, Total(day.Generation[i]), GeneratorColors[i]);

        (string, IReadOnlyList<double>, string)[] generation = network.Generators.Count <= GeneratorColors.Length
            ? [.. network.Generators.Select((_, i) => Generator(i))]
            : [("Generators", Total(day.Generation), Palette.Grey)];
        var simultaneous = day.Batteries.SelectMany(battery => battery.Audit().SimultaneousSteps);
        double[] demand = Total([.. day.Day.Demand.Values, .. day.Day.Injection.Values.Select(Negated)]);

        return new Chart($"Dispatch: {day.Day.Name}") { Time = axis, YLabel = "Power", Height = 260 }
            .Stack(axis.Edges,
            [
                .. generation,
                ("Renewable", Total([.. day.Day.Renewable.Values, Negated(day.Curtailment)]), Palette.Green),
                ("Discharge", Total(day.Batteries.Select(battery => battery.Discharge)), Palette.Blue),
                ("Shed", Total(day.Shedding), Palette.Red),
                ("Curtailed", Total(day.Curtailment), Palette.Yellow),
                ("Charge", Negated(Total(day.Batteries.Select(battery => battery.Charge))), Palette.Orange),
            ])
            .Steps(day.Day.Injection.Count == 0 ? "Demand" : "Demand less injection", axis.Edges, demand, Palette.Ink)
            .Mark("Charging and discharging at once", axis.Edges, simultaneous);
    }
}
