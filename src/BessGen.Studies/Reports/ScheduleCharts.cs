using BessGen.Studies.Commands;

namespace BessGen.Studies.Reports;

/// <summary>Charts of schedules that share one time axis, so that they line up on a page.</summary>
/// <param name="Time">The steps.</param>
public sealed record ScheduleCharts(TimeAxis Time)
{
    private const int CloseUpSteps = 96, MostCloseUpSteps = 288;
    private const string Simultaneous = "Charging and discharging at once";

    /// <summary>The hours to show, or null for all of them.</summary>
    public (double From, double To)? Window { get; init; }

    /// <summary>An empty chart on this axis.</summary>
    public Chart New(string title, string yLabel, int height = 200, double? yMax = null) =>
        new(title) { Time = Time, Window = Window, YLabel = yLabel, Height = height, YMax = yMax };

    /// <summary>The fleet's discharge above zero and its charge below, with the simultaneous steps marked.</summary>
    public Chart Dispatch(string title, Outcome outcome, int height = 200) => New(title, "Power", height)
        .Area("Discharge", Time.Edges, Total(outcome, schedule => schedule.Discharge), Palette.Blue)
        .Area("Charge", Time.Edges, [.. Total(outcome, schedule => schedule.Charge).Select(power => -power)], Palette.Orange)
        .Mark(Simultaneous, Time.Edges, outcome.Audits.SelectMany(audit => audit.SimultaneousSteps));

    /// <summary>A battery's energy against its limits, and what a real battery would hold where that differs.</summary>
    public Chart Energy(Schedule schedule, AuditReport audit)
    {
        // Burned energy adds up over a long horizon, and would press the limits flat against the axis.
        double peak = audit.ReplayedEnergy.Max(), top = 2 * schedule.EnergyCapacity;
        bool isCut = top > 0 && peak > top;
        string real = isCut ? $"In a real battery (off the scale, up to {Numbers.Brief(peak)})" : "In a real battery at the same net power";

        var chart = New($"Stored energy: {schedule.Name}", "Energy", height: 160, yMax: isCut ? top : null);
        double visible = 1e-4 * schedule.Parameters.MaxEnergy;
        if (schedule.Energy.Zip(audit.ReplayedEnergy).Any(pair => Math.Abs(pair.First - pair.Second) > visible))
            chart.Line(real, Time.Edges, [schedule.InitialEnergy, .. audit.ReplayedEnergy], Palette.Red, dashed: true);
        return chart.Line("In the model", Time.Edges, [schedule.InitialEnergy, .. schedule.Energy], Palette.Teal)
            .Limit("Limits", schedule.EnergyFloor).Limit("Limits", schedule.EnergyCeiling)
            .Mark(Simultaneous, Time.Edges, audit.SimultaneousSteps);
    }

    /// <summary>A series summed over the fleet.</summary>
    public static double[] Total(Outcome outcome, Func<Schedule, IReadOnlyList<double>> series)
    {
        var total = new double[outcome.Schedules[0].Steps];
        foreach (var values in outcome.Schedules.Select(series))
        {
            for (int t = 0; t < total.Length; t++)
                total[t] += values[t];
        }
        return total;
    }

    /// <summary>The energy of the whole fleet, between the sums of its limits.</summary>
    internal Chart FleetEnergy(Outcome outcome)
    {
        double[] stored = [outcome.Schedules.Sum(schedule => schedule.InitialEnergy), .. Total(outcome, schedule => schedule.Energy)];
        return New("Stored energy: the whole fleet", "Energy", height: 160)
            .Line("In the model", Time.Edges, stored, Palette.Teal)
            .Limit("Limits", outcome.Schedules.Sum(schedule => schedule.EnergyFloor))
            .Limit("Limits", outcome.Schedules.Sum(schedule => schedule.EnergyCeiling));
    }

    /// <summary>
    /// The stretch of a long horizon with the most simultaneous steps, and then the most discharge. Null for a short
    /// one.
    /// </summary>
    internal ScheduleCharts? CloseUp(IReadOnlyList<MethodResult> results)
    {
        int steps = Time.Edges.Length - 1;
        if (steps <= 4 * CloseUpSteps)
            return null;

        // Short steps get a whole day, which is the cycle that prices and loads have.
        int length = (int)Math.Clamp(Math.Round(24 * steps / Time.Edges[^1]), CloseUpSteps, Math.Min(MostCloseUpSteps, steps / 4));
        var stretches = new (int Simultaneous, double Discharge)[(steps + length - 1) / length];
        foreach (var outcome in results.Select(result => result.Solved).OfType<Outcome>())
        {
            foreach (int step in outcome.Audits.SelectMany(audit => audit.SimultaneousSteps))
                stretches[step / length].Simultaneous++;
            double[] discharge = Total(outcome, schedule => schedule.Discharge);
            for (int step = 0; step < steps; step++)
                stretches[step / length].Discharge += discharge[step];
        }

        int first = Math.Min(Array.IndexOf(stretches, stretches.Max()) * length, steps - length);
        return this with { Window = (Time.Edges[first], Time.Edges[first + length]) };
    }
}
