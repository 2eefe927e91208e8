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
    private readonly bool[] empty;

    /// <param name="times">Each row's time.</param>
    /// <param name="empty">Whether each row lacks a value.</param>
    /// <param name="clock">The clock of the stamps that have no offset.</param>
    public Timeline(RowTimes times, bool[] empty, WallClock clock)
    {
        (Times, this.empty, Clock) = (times, empty, clock);
        (Order, Instants) = Place();
        Sort();
        var steps = new StepLengths(this);
        Lengths = times.Ends is null ? steps.BetweenStamps() : steps.OfRanges(times.Ends);
        foreach (int row in Order)
        {
            if (empty[row])
                Add(new(FaultKind.NoValue, row));
        }
    }

    public RowTimes Times { get; }

    public WallClock Clock { get; }

    /// <summary>The row of each step.</summary>
    public int[] Order { get; }

    /// <summary>The instant of each step's stamp.</summary>
    public long[] Instants { get; }

    /// <summary>The seconds of each step, or null where one stamp or a count cannot give them.</summary>
    public long[]? Lengths { get; }

    public int Faults { get; private set; }

    public TimeFault? Fault { get; private set; }

    /// <summary>The rows whose ends were wrong at a clock change, and gave way to the next start.</summary>
    public List<int> WrongEnds { get; } = [];

    /// <summary>Whether extra dispatch runs split some of the regular steps.</summary>
    public bool HasExtraRuns { get; set; }

    /// <summary>How often the length of a step differs from the one before.</summary>
    public int Changes => Lengths?.Skip(1).Where((length, step) => length != Lengths[step]).Count() ?? 0;

    public bool WasSorted => Order.Skip(1).Where((row, step) => row < Order[step]).Any();

    public bool CrossesClockChange => Order.Length > 0 && Order.Where((_, step) => Offset(step) != Offset(0)).Any();

    /// <summary>When a step starts on the file's clock.</summary>
    public DateTime Start(int step, double hours)
    {
        long start = Instants[step] - (Times.AtEnd ? (long)Math.Min(hours * 3600, 366.0 * WallClock.Day) : 0);
        return WallClock.ToDateTime(start + (Times.Stamps[Order[step]].Offset ?? Clock.OffsetAt(start)));
    }

    public int Offset(int step) => Times.Stamps[Order[step]].Offset ?? Clock.OffsetAt(Instants[step]);

    public void Add(TimeFault fault)
    {
        Faults++;
        Fault ??= fault;
    }

    private (int[] Rows, long[] Instants) Place()
    {
        var stamps = Times.Stamps;
        var rows = new List<int>(stamps.Length);
        var placed = new List<long>(stamps.Length);
        var seen = new HashSet<long>();
        bool backwards = stamps[^1].Seconds < stamps[0].Seconds, rising = true;
        long latest = long.MinValue;
        int? repeated = null;
        int inSecondTurn = 0;
        for (int i = 0; i < stamps.Length; i++)
        {
            int row = backwards ? stamps.Length - 1 - i : i;
            if (Turns(row) is not var (first, last))
            {
                // Some exports keep an empty row for the hour that the clock skips.
                if (!empty[row])
                    Add(new(FaultKind.SkippedByClock, row));
                continue;
            }

            // In the hour that the clock repeats, only the order of the rows tells the first turn from the second.
            bool again = first != last && (!seen.Add(stamps[row].Seconds) || inSecondTurn >= 2);
            inSecondTurn = again ? inSecondTurn + 1 : 0;
            repeated ??= again ? row : null;
            if (first == last)
                (rising, latest) = (rising && first >= latest, first);
            rows.Add(row);
            placed.Add(again ? last : first);
        }

        if (repeated is { } unsure && !rising)
            Add(new(FaultKind.UnknownTurn, unsure));
        return ([.. rows], [.. placed]);
    }

    // The instants that a row's time can mean, or null where the clock skips it.
    private (long First, long Last)? Turns(int row)
    {
        var (reading, offset) = Times.Stamps[row];
        if (offset is { } ahead)
            return (reading - ahead, reading - ahead);
        if (Times.Elapsed?[row] is { } elapsed)
        {
            long instant = Clock.Midnight(reading) + elapsed;
            bool isSkipped = empty[row] && elapsed < WallClock.Day && instant >= Clock.Midnight(reading + WallClock.Day);
            return isSkipped ? null : (instant, instant);
        }

        // The step before the clock goes forward may have its end written on the new clock.
        return Times.AtEnd ? Clock.EndInstants(reading) ?? (empty[row] ? null : Clock.Instants(reading)) : Clock.Instants(reading);
    }

    private void Sort()
    {
        for (int i = 1; i < Instants.Length; i++)
        {
            if (Instants[i] < Instants[i - 1])
            {
                Array.Sort(Instants, Order);
                return;
            }
        }
    }
}
