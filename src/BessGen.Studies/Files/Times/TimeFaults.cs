namespace BessGen.Studies.Files;

/// <summary>Puts a fault in a table's times into words.</summary>
internal static class TimeFaults
{
    public static InputException Explain(TimeFault fault, Table table, TimePlan plan, int values)
    {
        string Time(int row) => Words.Quote(string.Join(' ', plan.Chosen.Select(column => table[row, column].ToString())));
        string time = Time(fault.Row), previous = $"{Time(fault.Previous)} on line {table.Line(fault.Previous)}";
        string zone = plan.HasCalendar && plan.Main is not { Role: TimeRole.Date, HasClock: false }
            ? " No clock change explains it; if one should, name the zone with --time-zone."
            : " To take the rows as they come, give --time-column none.";

        return fault.Kind == FaultKind.NoValue ? NumberReader.NoNumber(table, fault.Row, values) : table.Error(fault.Row, plan.Main!.Index, fault.Kind switch
        {
            FaultKind.SkippedByClock => $"{time} has a value, but the clock skips that time. If the file's clock never changes, give --time-zone UTC.",
            FaultKind.UnknownTurn => $"{time} comes twice as the clock goes back, and the rows are out of order, so which came first is ambiguous. Sort the rows, or give UTC offsets.",
            FaultKind.Backwards => $"The step at {time} does not end after it starts.",
            FaultKind.Overlap => $"The step at {time} overlaps the one at {previous}.{Choice(fault, table, plan, values)}",
            FaultKind.Duplicate => $"{time} is a duplicate: it also appears on line {table.Line(fault.Previous)}." + (Choice(fault, table, plan, values) ?? zone),
            FaultKind.Gap => $"There is a gap in time: steps are missing between {previous} and {time}.{zone}",
            _ => $"The step from {previous} to {time} differs from those around it, so a row is missing or astray. Steps of changing length need a column of ends.",
        });
    }

    // Several series in one table are told apart by a column with few values.
    private static string? Choice(TimeFault fault, Table table, TimePlan plan, int values)
    {
        var column = table.Columns.Except(plan.Chosen).Where(column => column != values && !table[fault.Row, column].SequenceEqual(table[fault.Previous, column]))
            .Select(column => (Index: column, Values: RowFilter.Distinct(table, column)))
            .Where(column => column.Values.Length <= Math.Max(2, table.Count / 2))
            .OrderBy(column => CellText.Kind(table[fault.Row, column.Index]) == CellKind.Number).ThenBy(column => column.Values.Length).FirstOrDefault();
        if (column.Values is null)
            return null;

        string name = table.Label(column.Index);
        return $" The time appears once for each value of {Words.Label(name)}: {Words.List(column.Values)}. Pick one with --where {Words.Quote($"{name}={column.Values[0]}")}.";
    }
}
