namespace BessGen.Studies.Files;

/// <summary>Finds the order of dates and the clock under which a table's rows are one unbroken series.</summary>
internal sealed class TimelineSearch(SeriesColumns columns, SeriesOptions options)
{
    private readonly Table table = columns.Table;
    private readonly TimePlan plan = columns.Plan;
    private readonly TimeFaults faults = new(columns);
    private readonly bool[] empty =
        [.. Enumerable.Range(0, columns.Table.Count).Select(row => CellText.IsMissing(columns.Table[row, columns.Values]))];

    /// <summary>The timeline, and whether its dates are certain. They need not be for its steps to be.</summary>
    public (Timeline Timeline, bool DatesKnown) Run()
    {
        int open = plan.Date is { } dates ? table.Sample().FirstOrDefault(row => dates.Read(row).Start.Date is { Order: null }, -1) : -1;
        DateOrder[] orders = options.DateOrder is { } given ? [given] : open < 0 ? [DateOrder.DayFirst] : Enum.GetValues<DateOrder>();

        var found = new List<(DateOrder Order, Timeline Timeline)>();
        var refusals = new List<InputException>();
        foreach (var order in orders)
        {
            try
            {
                found.Add((order, Best(new RowTimesReader(table, plan, options, order).Read())));
            }
            catch (InputException refusal)
            {
                refusals.Add(refusal);
            }
        }

        // The reading that got furthest is the one that the file meant.
        if (found.Count == 0)
            throw refusals.MaxBy(refusal => refusal.Line)!;
        var sound = found.FindAll(reading => reading.Timeline.Faults == 0);
        if (sound.Count == 0)
            throw faults.Explain(found.MinBy(reading => reading.Timeline.Faults).Timeline);

        var chosen = sound[0].Timeline;
        if (sound.Any(other => !other.Timeline.Order.SequenceEqual(chosen.Order)
            || !(other.Timeline.Lengths ?? []).SequenceEqual(chosen.Lengths ?? [])))
        {
            string ways = string.Join(" or the ", sound.Select(reading => RowTimesReader.Describe(reading.Order)));
            throw table.Error(open, plan.Date!.Index,
                $"{Words.Quote(table[open, plan.Date.Index])} can be read with the {ways}, and the steps differ.")
                .Asking(Question.Either(Flag.DateOrder, ["dmy", "mdy", "ymd"]));
        }

        bool areDates = plan.HasCalendar && !chosen.Times.IsTypicalYear;
        return (chosen, areDates && sound.All(other => other.Timeline.Start(0, 0) == chosen.Start(0, 0)));
    }

    private Timeline Best(IEnumerable<RowTimes> readings)
    {
        Timeline? best = null;
        foreach (var times in readings)
        {
            foreach (var clock in Clocks(times))
            {
                var timeline = new Timeline(times, empty, clock);

                // A zone that was only a guess is ruled out by a value at a time that it skips.
                bool isRuledOut = timeline.Fault?.Kind == FaultKind.SkippedByClock && (options.TimeZone ?? plan.Zone) is null;
                if (!isRuledOut && timeline.Order.Length > 0
                    && (best is null || (timeline.Faults, timeline.Changes).CompareTo((best.Faults, best.Changes)) < 0))
                    best = timeline;
                if (best is { Faults: 0, Changes: 0 })
                    return best;
            }
        }

        return best ?? throw faults.Explain(new TimeFault(FaultKind.SkippedByClock, 0));
    }

    private IEnumerable<WallClock> Clocks(RowTimes times)
    {
        var named = options.TimeZone is not { } id ? null : WallClock.Find(id)
            ?? throw new InputException(
                $"--time-zone {Words.Quote(id)} is not a zone of the IANA database or of Windows. "
                + "Examples: UTC, Europe/Berlin, America/Chicago.");
        if (!plan.HasCalendar || times.IsTypicalYear || times.Stamps.All(stamp => stamp.Offset is not null))
            return [WallClock.Utc];
        if ((named ?? (plan.Zone is { } zone ? WallClock.Find(zone) : null)) is { } known)
            return [known];
        return WallClock.Common().Where(clock => times.Stamps.Any(stamp => clock.ChangesNear(stamp.Seconds))).Prepend(WallClock.Utc);
    }
}
