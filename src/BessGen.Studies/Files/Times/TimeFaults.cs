namespace BessGen.Studies.Files;

/// <summary>Puts a fault in a table's times into words, with the flags that could explain it without hiding it.</summary>
internal sealed class TimeFaults(SeriesColumns columns, SeriesOptions options)
{
    // Hourly rows beside five-minute ones share the fewest of their times.
    private const int MostRowsPerSharedTime = 16;

    private readonly Table table = columns.Table;
    private readonly TimePlan plan = columns.Plan;

    public InputException Explain(Timeline timeline)
    {
        var fault = timeline.Fault!.Value;
        if (fault.Kind == FaultKind.NoValue)
            return NumberReader.NoNumber(table, fault.Row, columns.Values);

        var question = SeveralSeries(timeline);
        return question is not null ? Explain(fault).Asking(question) : Explain(fault).Asking(OtherZone(timeline, fault), StartsOnly(fault));
    }

    public InputException Explain(TimeFault fault)
    {
        string time = Time(fault.Row), previous = $"{Time(fault.Previous)} on line {table.Line(fault.Previous)}";
        return table.Error(fault.Row, plan.Main!.Index, fault.Kind switch
        {
            FaultKind.SkippedByClock => $"{time} has a value, but the clock skips that time.",
            FaultKind.UnknownTurn => $"{time} comes twice as the clock goes back, and the rows are out of order, so which came first is ambiguous. Sort the rows, or give UTC offsets.",
            FaultKind.Backwards => $"The step at {time} does not end after it starts.",
            FaultKind.Overlap => $"The step at {time} overlaps the one at {previous}.",
            FaultKind.Duplicate => $"{time} is a duplicate: it also appears on line {table.Line(fault.Previous)}.",
            FaultKind.Gap => $"There is a gap in time: steps are missing between {previous} and {time}.{RowBetween(fault)}",
            _ => $"The step from {previous} to {time} differs from those around it, so a row is missing or astray. Steps of changing length need a column of ends.",
        });
    }

    private string Time(int row) => Words.Quote(string.Join(' ', plan.Chosen.Select(column => table[row, column].ToString())));

    // A wrong stamp is sorted away from its place, and leaves a gap there.
    private string RowBetween(TimeFault fault) => Math.Abs(fault.Row - fault.Previous) == 2 && (fault.Row + fault.Previous) / 2 is var row
        ? $" The row between them, on line {table.Line(row)}, has {Time(row)}."
        : "";

    // Several series in one table share their times throughout, and a label has no more values than a time has rows.
    private Question? SeveralSeries(Timeline timeline)
    {
        long[] instants = timeline.Instants;
        int shared = 0, most = 1, end = 0;
        for (int step = 1, run = 1; step < instants.Length; step++)
        {
            run = instants[step] == instants[step - 1] ? run + 1 : 1;
            shared += run > 1 ? 1 : 0;
            if (run > most)
                (most, end) = (run, step + 1);
        }

        if (most == 1 || (most < instants.Length && (shared < 2 || shared * MostRowsPerSharedTime < instants.Length)))
            return null;

        int[] rows = timeline.Order[(end - most)..end];
        var label = table.Columns.Except(plan.Chosen).Except([columns.Values])
            .Where(column => rows.Any(row => !table[row, column].SequenceEqual(table[rows[0], column])))
            .Select(column => (Index: column, Values: table.Distinct(column, most + 1)))
            .Where(column => column.Values.Length <= most && column.Values.All(RowFilter.IsLabel))
            .OrderBy(column => CellText.Kind(column.Values[0]) == CellKind.Number).ThenByDescending(column => column.Values.Length)
            .FirstOrDefault();
        return label.Values is null ? null : RowFilter.Choice(table, label.Index, "The time appears once for each value of");
    }

    private Question? OtherZone(Timeline timeline, TimeFault fault)
    {
        if (options.TimeZone is not null && fault.Kind != FaultKind.SkippedByClock)
            return Question.Guess("If the zone is wrong, read it", Flag.TimeZone, Zones(timeline, fault));
        if (fault.Kind == FaultKind.SkippedByClock)
            return Question.Guess("If the file's clock never changes, say so", Flag.TimeZone, ["UTC"]);

        bool isOpen = plan.HasCalendar && plan.Zone is null && timeline.Times.Stamps[fault.Row].Offset is null;
        return isOpen ? Question.Guess("If a clock change explains it, name the zone, as", Flag.TimeZone, Zones(timeline, fault)) : null;
    }

    // One zone for each way in which a clock changes at the fault.
    private static IEnumerable<string> Zones(Timeline timeline, TimeFault fault)
    {
        long reading = timeline.Times.Stamps[fault.Row].Seconds;
        return WallClock.All().Where(clock => clock.ChangesNear(reading))
            .DistinctBy(clock => Enumerable.Range(-4, 9).FirstOrDefault(half => clock.IsIrregular(reading + (half * 1800)), int.MaxValue))
            .Select(clock => clock.Name);
    }

    // An end before its start or within the next step is a wrong end. One that leaves a gap may be true.
    private Question? StartsOnly(TimeFault fault) =>
        fault.Kind is FaultKind.Backwards or FaultKind.Overlap && plan is { End: not null, Main: { } starts } && plan.Chosen.Count() == 1
            ? Question.Guess("If only the ends are wrong, use the starts", Flag.TimeColumn, ColumnNames.Typed(table, starts.Index))
            : null;
}
