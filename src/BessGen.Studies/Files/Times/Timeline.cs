namespace BessGen.Studies.Files;

internal enum FaultKind
{
    NoValue,
    SkippedByClock,
    UnknownTurn,
    Backwards,
    Duplicate,
    Overlap,
    Gap,
    Uneven,
}

/// <summary>Something that keeps the rows from being one unbroken series: the row to blame, and the one before it in time.</summary>
internal readonly record struct TimeFault(FaultKind Kind, int Row, int Previous = 0);

/// <summary>The rows in the order of time on one clock. It counts its faults and throws nothing, so that clocks can be compared.</summary>
internal sealed class Timeline
{
    private readonly RowTimes times;
    private readonly long[] instants;
    private readonly bool[] empty;

    /// <param name="times">Each row's time.</param>
    /// <param name="empty">Whether each row lacks a value.</param>
    /// <param name="clock">The clock of the stamps that have no offset.</param>
    public Timeline(RowTimes times, bool[] empty, WallClock clock)
    {
        (this.times, this.empty, Clock) = (times, empty, clock);
        (Order, instants) = Place();
        Sort();
        Lengths = times.Ends is null ? BetweenStamps() : OfRanges(times.Ends);
        foreach (int row in Order)
        {
            if (empty[row])
                Add(new(FaultKind.NoValue, row));
        }
    }

    public WallClock Clock { get; }

    /// <summary>The row of each step.</summary>
    public int[] Order { get; }

    /// <summary>The seconds of each step, or null where one stamp or a count cannot give them.</summary>
    public long[]? Lengths { get; }

    public int Faults { get; private set; }

    public TimeFault? Fault { get; private set; }

    /// <summary>How often the length of a step differs from the one before.</summary>
    public int Changes => Lengths?.Skip(1).Where((length, step) => length != Lengths[step]).Count() ?? 0;

    public bool CrossesClockChange => Order.Length > 0 && Order.Where((_, step) => Offset(step) != Offset(0)).Any();

    /// <summary>When a step starts on the file's clock.</summary>
    public DateTime Start(int step, double hours)
    {
        long start = instants[step] - (times.AtEnd ? (long)Math.Min(hours * 3600, 366.0 * WallClock.Day) : 0);
        return WallClock.ToDateTime(start + (times.Stamps[Order[step]].Offset ?? Clock.OffsetAt(start)));
    }

    private int Offset(int step) => times.Stamps[Order[step]].Offset ?? Clock.OffsetAt(instants[step]);

    private void Add(TimeFault fault)
    {
        Faults++;
        Fault ??= fault;
    }

    private (int[] Rows, long[] Instants) Place()
    {
        var stamps = times.Stamps;
        var rows = new List<int>(stamps.Length);
        var placed = new List<long>(stamps.Length);
        var seen = new HashSet<long>();
        bool backwards = stamps[^1].Seconds < stamps[0].Seconds, rising = true;
        long latest = long.MinValue;
        int? repeated = null;
        for (int i = 0; i < stamps.Length; i++)
        {
            int row = backwards ? stamps.Length - 1 - i : i;
            var (reading, offset) = stamps[row];
            var found = offset is { } ahead ? (reading - ahead, reading - ahead) : times.AtEnd ? Clock.EndInstants(reading) : Clock.Instants(reading);

            // Some exports keep an empty row for the hour that the clock skips, and some zones skip midnight itself.
            if (found is null && times.Elapsed is not null)
                found = Clock.EndInstants(reading);
            if (found is not var (first, last))
            {
                if (!empty[row])
                    Add(new(FaultKind.SkippedByClock, row));
                continue;
            }

            // In the hour that the clock repeats, only the order of the rows tells the first turn from the second.
            bool again = first != last && times.Elapsed is null && !seen.Add(reading);
            repeated ??= again ? row : null;
            if (first == last)
                (rising, latest) = (rising && first >= latest, first);
            rows.Add(row);
            placed.Add((again ? last : first) + (times.Elapsed?[row] ?? 0));
        }

        if (repeated is { } unsure && !rising)
            Add(new(FaultKind.UnknownTurn, unsure));
        return ([.. rows], [.. placed]);
    }

    private void Sort()
    {
        for (int i = 1; i < instants.Length; i++)
        {
            if (instants[i] < instants[i - 1])
            {
                Array.Sort(instants, Order);
                return;
            }
        }
    }

    private TimeFault Between(FaultKind kind, int step) => kind == FaultKind.Duplicate
        ? new(kind, Math.Max(Order[step], Order[step - 1]), Math.Min(Order[step], Order[step - 1]))
        : new(kind, Order[step], Order[step - 1]);

    private long[] OfRanges(Reading[] ends)
    {
        long[] lengths = new long[Order.Length];
        for (int step = 0; step < Order.Length; step++)
        {
            long start = instants[step], end = EndInstant(ends[Order[step]], start);

            // An end such as 00:59 or 00:59:59 is the last moment within its step.
            long next = step + 1 < Order.Length ? instants[step + 1] : step > 0 ? start + lengths[step - 1] : end;
            if (next - end is 1 or 60 && (next - start) % 300 == 0)
                end = next;
            lengths[step] = end - start;

            if (end <= start)
                Add(new(FaultKind.Backwards, Order[step]));
            if (step > 0 && start - instants[step - 1] is var apart && apart != lengths[step - 1])
                Add(Between(apart == 0 ? FaultKind.Duplicate : apart < lengths[step - 1] ? FaultKind.Overlap : FaultKind.Gap, step));
        }

        return lengths;
    }

    // At a change, an end may be written on the old clock or the new one. It is the first such instant after the start.
    private long EndInstant(Reading end, long start)
    {
        if (end.Offset is { } offset)
            return end.Seconds - offset;
        if (!Clock.ChangesNear(end.Seconds))
            return Clock.Instants(end.Seconds)!.Value.First;
        return new[] { Clock.Instants(end.Seconds), Clock.EndInstants(end.Seconds) }.OfType<(long First, long Last)>()
            .SelectMany(pair => new[] { pair.First, pair.Last }).Where(instant => instant > start).DefaultIfEmpty(start).Min();
    }

    private long[]? BetweenStamps()
    {
        var runs = new List<StepRun>();
        for (int step = 1; step < Order.Length; step++)
        {
            long length = Nominal(step);
            if (length == 0)
                Add(Between(FaultKind.Duplicate, step));
            else if (runs.Count > 0 && runs[^1].Seconds == length)
                runs[^1] = runs[^1] with { Count = runs[^1].Count + 1 };
            else
                runs.Add(new(step, 1, length));
        }

        foreach (var (kind, step) in StepRun.Faults(runs, times.OnlyCounts))
            Add(Between(kind, step));
        if (Order.Length < 2 || times.OnlyCounts)
            return null;

        // The stamp at one end has no neighbour, and lasts as long as the step beside it.
        long[] lengths = new long[Order.Length];
        for (int step = 0; step < lengths.Length; step++)
        {
            int upper = Math.Clamp(times.AtEnd ? step : step + 1, 1, Order.Length - 1);
            lengths[step] = instants[upper] - instants[upper - 1];
        }

        return lengths;
    }

    // Days and months are regular steps, though their hours differ.
    private long Nominal(int step)
    {
        long real = instants[step] - instants[step - 1], from = times.Stamps[Order[step - 1]].Seconds, shown = times.Stamps[Order[step]].Seconds - from;
        if (shown <= 0 || shown % WallClock.Day != 0 || Math.Abs(shown - real) > 3600)
            return real;
        return shown >= 28 * WallClock.Day && WallClock.ToDateTime(from).AddMonths(1) == WallClock.ToDateTime(from + shown) ? 31 * WallClock.Day : shown;
    }
}
