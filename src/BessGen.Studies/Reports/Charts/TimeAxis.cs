using System.Globalization;

namespace BessGen.Studies.Reports;

/// <summary>The steps of a horizon as positions on a chart, in hours from its start.</summary>
public sealed class TimeAxis
{
    private const int MostTicks = 12;
    private static readonly double[] RoundHours = [1 / 60.0, 5 / 60.0, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 168, 336];
    private static readonly int[] RoundMonths = [1, 2, 3, 6, 12, 24, 60, 120, 600, 1200, 12000];

    private readonly IReadOnlyList<DateTime>? times;

    /// <summary>Lays out a grid.</summary>
    /// <param name="grid">The steps.</param>
    /// <param name="times">When each step starts on the user's clock. Without them the axis counts hours or days.</param>
    public TimeAxis(TimeGrid grid, IReadOnlyList<DateTime>? times = null)
    {
        if (times is not null)
            ArgumentOutOfRangeException.ThrowIfNotEqual(times.Count, grid.Steps, nameof(times));
        this.times = times;
        Edges = new double[grid.Steps + 1];
        for (int t = 0; t < grid.Steps; t++)
            Edges[t + 1] = Edges[t] + grid.Hours(t);
    }

    /// <summary>The start of each step and the end of the last, in hours.</summary>
    public double[] Edges { get; }

    /// <summary>When a step starts, in words: "2024-03-31 14:00", or "hour 14".</summary>
    public string Describe(int step) =>
        times is null ? $"hour {Numbers.Format(Edges[step], "#,0.##")}" : Text(times[step], "yyyy-MM-dd HH:mm");

    /// <summary>The least round length of time, in hours, that cuts a span into at most so many parts.</summary>
    internal static double RoundLength(double span, int count) =>
        RoundHours.FirstOrDefault(hours => hours * count >= span * 0.999999, 24 * Ticks.Step(span / 24, count));

    internal (Tick[] Ticks, string Label) Label(double from, double to)
    {
        if (times is not null)
            return (ClockTicks(from, to), $"Time, from {Describe(StepAt(from))}");
        if (to - from <= 96)
        {
            return (
                [.. Ticks.Multiples(from, to, RoundLength(to - from, MostTicks))
                    .Select(hour => new Tick(hour, Numbers.Format(hour, "#,0.##")))],
                "Hours from the start");
        }

        var days = Ticks.Linear(from / 24, to / 24, Math.Max(1, Ticks.Step((to - from) / 24, MostTicks)));
        return ([.. days.Select(day => day with { Value = 24 * day.Value })], "Days from the start");
    }

    // Ticks stand at steps and show their own timestamps, so they stay right across a change of the clocks.
    private Tick[] ClockTicks(double from, double to)
    {
        double span = to - from;
        bool byMonth = span > RoundHours[^1] * MostTicks;
        int months = RoundMonths.FirstOrDefault(count => count * 744.0 * MostTicks >= span, RoundMonths[^1]);
        long length = (long)Math.Round(RoundLength(span, MostTicks) * 60) * TimeSpan.TicksPerMinute;
        long Period(DateTime time) => byMonth ? (time.Year * 12 + time.Month - 1) / months : time.Ticks / length;

        var ticks = new List<Tick>();
        int first = StepAt(from);
        long period = Period(times![first].AddTicks(times[first].Ticks > 0 ? -1 : 0));
        for (int t = first; t < times.Count && Edges[t] <= to; t++)
        {
            if (Period(times[t]) <= period)
                continue;
            period = Period(times[t]);
            string format = byMonth ? (months >= 12 ? "yyyy" : times[t].Month == 1 || ticks.Count == 0 ? "MMM yyyy" : "MMM")
                : length >= TimeSpan.TicksPerDay || times[t].TimeOfDay == TimeSpan.Zero ? "d MMM" : "HH:mm";
            ticks.Add(new Tick(Edges[t], Text(times[t], format)));
        }
        return [.. ticks];
    }

    private int StepAt(double hour)
    {
        int index = Array.BinarySearch(Edges, hour);
        return Math.Clamp(index >= 0 ? index : ~index - 1, 0, Edges.Length - 2);
    }

    private static string Text(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);
}
