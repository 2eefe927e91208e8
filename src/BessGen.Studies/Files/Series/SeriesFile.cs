using System.Globalization;

namespace BessGen.Studies.Files;

/// <summary>Reads a signal or prices from a text table or an xlsx workbook, as markets and spreadsheets write them.</summary>
public static class SeriesFile
{
    /// <summary>Reads one column, in the order of time, with the step lengths that its timestamps give.</summary>
    /// <exception cref="InputException">Something is missing, wrong or ambiguous. Nothing is guessed or filled in.</exception>
    public static Series Read(string path, SeriesOptions? options = null)
    {
        options ??= new();
        if (new[] { options.StepMinutes, options.DefaultStepMinutes }.Any(minutes => minutes is { } given && !(given > 0 && double.IsFinite(given))))
            throw new InputException("--step-minutes must be a number above 0.");

        var table = SeriesTable.Find(TableFile.Read(path, options), options);
        foreach (string condition in options.Where)
            RowFilter.Keep(table, condition);
        if (table.Count > Limits.MaxSteps)
            throw table.Error(Limits.MaxSteps, null, $"The series has more steps than the limit of {Words.Count(Limits.MaxSteps)}.");

        int? named = options.Column is { } name && !ValueColumn.IsNameless(table, name) ? ValueColumn.Named(table, name, "--column") : null;
        TimeColumn[] clocks = [.. table.Columns.Where(column => column != named).Select(column => TimeColumn.Detect(table, column)).OfType<TimeColumn>()];
        var plan = new TimePlan(table, Chosen(table, clocks, options.TimeColumns));
        int values = named ?? ValueColumn.Only(table, clocks.Select(column => column.Index));
        var (timeline, datesKnown) = plan.Main is null ? default : new TimelineSearch(table, plan, values, options).Run();

        var reader = new NumberReader(table, [values], options.DecimalMark);
        double[] numbers = [.. (timeline?.Order ?? Enumerable.Range(0, table.Count)).Select(row => reader.Read(row, values, out _))];
        double[] hours = StepHours(table, timeline, numbers.Length, options);
        DateTime[]? times = datesKnown ? [.. hours.Select((length, step) => timeline!.Start(step, length))] : null;

        AddNotes(table, plan, timeline, options);
        return new(table.Label(values), numbers, hours, Describe(table, values, hours, times)) { Times = times };
    }

    private static TimeColumn[] Chosen(Table table, TimeColumn[] found, IReadOnlyList<string> names) => names switch
    {
        [] => found,
        ["none"] => [],
        _ => [.. names.Select(name => ValueColumn.Named(table, name, "--time-column")).Distinct().Select(index =>
            Array.Find(found, column => column.Index == index) ?? throw table.HeaderError("--time-column names this column, but it holds no times that can be read.", index))],
    };

    private static double[] StepHours(Table table, Timeline? timeline, int steps, SeriesOptions options)
    {
        if (timeline?.Lengths is not { } lengths)
            return [.. Enumerable.Repeat((options.StepMinutes ?? options.DefaultStepMinutes) / 60, steps)];

        if (options.StepMinutes is { } minutes && Array.FindIndex(lengths, seconds => Math.Abs(seconds - (minutes * 60)) > 0.5) is >= 0 and var step)
        {
            throw table.Error(timeline.Order[step], null,
                $"The times give a step of {Words.Duration(lengths[step] / 3600.0)} here, but --step-minutes asks for {Words.Duration(minutes / 60)}. Leave the option out, or ignore the times with --time-column none.");
        }

        return [.. lengths.Select(seconds => seconds / 3600.0)];
    }

    private static void AddNotes(Table table, TimePlan plan, Timeline? timeline, SeriesOptions options)
    {
        if (timeline?.Lengths is null && options.StepMinutes is null)
            table.Notes.Add("the file gives no step length, so set --step-minutes if that is wrong");
        if (timeline is null && table.Line(table.Count - 1) - table.Line(0) + 1 - table.Count is > 0 and var skipped && options.Where.Count == 0)
            table.Notes.Add($"{Words.Count(skipped, "line")} without data between the values left out");
        if (timeline is null)
            return;

        if (timeline.Order.Skip(1).Where((row, step) => row < timeline.Order[step]).Any())
            table.Notes.Add($"sorted by {Words.Label(table.Label(plan.Main!.Index))}");
        if (timeline.Clock.Name != "UTC" && timeline.CrossesClockChange)
            table.Notes.Add($"the clock changes as in {timeline.Clock.Name}");
    }

    private static string Describe(Table table, int column, double[] hours, DateTime[]? times)
    {
        string sheet = table.Grid.Sheet is { } name ? $"sheet {Words.Quote(name)}, " : "";
        double shortest = hours.Min(), longest = hours.Max();
        string length = shortest == longest ? Words.Duration(shortest) : $"{Words.Duration(shortest)} to {Words.Duration(longest)}";
        string start = times is null ? "" : times[0].ToString("', from 'yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
        string read = $"{Path.GetFileName(table.Grid.File)}: {sheet}column {Words.Label(table.Label(column))}, {Words.Count(hours.Length, "step")} of {length}{start}";
        return string.Join("; ", table.Notes.Prepend(read));
    }
}
