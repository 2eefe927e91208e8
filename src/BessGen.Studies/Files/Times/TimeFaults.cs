namespace BessGen.Studies.Files;

/// <summary>Puts a fault in a table's times into words, with the flags that could explain it without hiding it.</summary>
internal sealed class TimeFaults(SeriesColumns columns)
{
    private readonly Table table = columns.Table;
    private readonly TimePlan plan = columns.Plan;

    public InputException Explain(Timeline timeline)
    {
        var fault = timeline.Fault!.Value;
        if (fault.Kind == FaultKind.NoValue)
            return NumberReader.NoNumber(table, fault.Row, columns.Values);

        var question = SharedTimes.Ask(columns, timeline);
        return question is not null
            ? Explain(fault).Asking(question)
            : Explain(fault).Asking(OtherZone(timeline, fault), StartsOnly(fault));
    }

    public InputException Explain(TimeFault fault)
    {
        string time = Time(fault.Row), previous = $"{Time(fault.Previous)} on line {table.Line(fault.Previous)}";
        return table.Error(fault.Row, plan.Main!.Index, fault.Kind switch
        {
            FaultKind.SkippedByClock => $"{time} has a value, but the clock skips that time.",
            FaultKind.UnknownTurn =>
                $"{time} comes twice as the clock goes back, and the rows are out of order, "
                + "so which came first is ambiguous. Sort the rows, or give UTC offsets.",
            FaultKind.Backwards => $"The step at {time} does not end after it starts.",
            FaultKind.Overlap => $"The step at {time} overlaps the one at {previous}.",
            FaultKind.Duplicate => $"{time} is a duplicate: it also appears on line {table.Line(fault.Previous)}.",
            FaultKind.Gap => $"There is a gap in time: steps are missing between {previous} and {time}.{RowBetween(fault)}",
            _ => $"The step from {previous} to {time} differs from those around it, so a row is missing or astray. "
                + "Steps of changing length need a column of ends.",
        });
    }

    private string Time(int row) => Words.Quote(string.Join(' ', plan.Chosen.Select(column => table[row, column].ToString())));

    // A wrong stamp is sorted away from its place, and leaves a gap there.
    private string RowBetween(TimeFault fault) =>
        Math.Abs(fault.Row - fault.Previous) == 2 && (fault.Row + fault.Previous) / 2 is var row
        ? $" The row between them, on line {table.Line(row)}, has {Time(row)}."
        : "";

    private Question? OtherZone(Timeline timeline, TimeFault fault)
    {
        if (fault.Kind == FaultKind.SkippedByClock)
            return Question.Guess("If the file's clock never changes, say so", Flag.TimeZone, ["UTC"]);

        // A zone that the file itself gives is not second-guessed.
        bool isOpen = plan.HasCalendar && plan.Zone is null && timeline.Times.Stamps[fault.Row].Offset is null;
        return isOpen
            ? Question.Guess("If a clock change explains it, name the zone, as", Flag.TimeZone, Zones(timeline, fault))
            : null;
    }

    // One zone for each way in which a clock changes at the fault.
    private static IEnumerable<string> Zones(Timeline timeline, TimeFault fault)
    {
        long reading = timeline.Times.Stamps[fault.Row].Seconds;
        long[] nearby = [.. Enumerable.Range(-4, 9).Select(halfHours => reading + (halfHours * WallClock.Hour / 2))];
        return WallClock.All().Where(clock => clock.ChangesNear(reading))
            .DistinctBy(clock => Array.FindIndex(nearby, clock.IsIrregular))
            .Select(clock => clock.Name);
    }

    // An end before its start or within the next step is a wrong end. One that leaves a gap may be true.
    private Question? StartsOnly(TimeFault fault) =>
        fault.Kind is FaultKind.Backwards or FaultKind.Overlap
            && plan is { End: not null, Main: { } starts } && plan.Chosen.Count() == 1
            ? Question.Guess(
                "If only the ends are wrong, use the starts", Flag.TimeColumn, ColumnNames.Typed(table, starts.Index))
            : null;
}
