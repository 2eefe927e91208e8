using System.CommandLine;
using System.Globalization;

namespace BessGen.Studies.Files;

/// <summary>The command-line options that the readers' messages name.</summary>
public sealed class SeriesFlags
{
    private readonly Option<string> column = Text("--column", "NAME", "The column of values: its name, a unique part of it, or its number");
    private readonly Option<string> stepMinutes = Text("--step-minutes", "N", "The length of a step, for a file without timestamps");
    private readonly Option<string[]> where = new("--where") { HelpName = "COLUMN=VALUE", Description = "Read only these rows. May be repeated" };
    private readonly Option<string[]> timeColumn = new("--time-column") { HelpName = "NAME|none", Description = "Take the time from this column only. May be repeated" };
    private readonly Option<string> sheet = Text("--sheet", "NAME", "The sheet of a workbook that has several tables");
    private readonly Option<string> decimalMark = Text("--decimal", "point|comma", "The decimal mark, where a file leaves it open");
    private readonly Option<string> dateOrder = Text("--date-order", "dmy|mdy|ymd", "The order in a date, where a file leaves it open");
    private readonly Option<string> encoding = Text("--encoding", "NAME", "The code page of a file that is not Unicode, such as windows-1251");
    private readonly Option<string> timeZone = Text("--time-zone", "ZONE", "The zone of timestamps without an offset, such as Europe/Berlin");

    /// <summary>Adds the options to a command.</summary>
    public void AddTo(Command command)
    {
        foreach (var option in new Option[] { column, stepMinutes, where, timeColumn, sheet, decimalMark, dateOrder, encoding, timeZone })
            command.Options.Add(option);
    }

    /// <summary>The options as given, for the series.</summary>
    /// <exception cref="InputException">An option has a value that it does not take.</exception>
    public SeriesOptions Read(ParseResult parsed) => new()
    {
        Column = parsed.GetValue(column),
        StepMinutes = parsed.GetValue(stepMinutes) is { } minutes ? Minutes(minutes) : null,
        Where = parsed.GetValue(where) ?? [],
        TimeColumns = parsed.GetValue(timeColumn) ?? [],
        Sheet = parsed.GetValue(sheet),
        Encoding = parsed.GetValue(encoding),
        TimeZone = parsed.GetValue(timeZone),
        DecimalMark = parsed.GetValue(decimalMark)?.ToLowerInvariant() switch
        {
            null => null,
            "point" or "." => '.',
            "comma" or "," => ',',
            var other => throw new InputException($"--decimal is {Words.Quote(other)}, but must be point or comma."),
        },
        DateOrder = parsed.GetValue(dateOrder)?.ToLowerInvariant() switch
        {
            null => null,
            "dmy" => DateOrder.DayFirst,
            "mdy" => DateOrder.MonthFirst,
            "ymd" => DateOrder.YearFirst,
            var other => throw new InputException($"--date-order is {Words.Quote(other)}, but must be dmy, mdy or ymd."),
        },
    };

    /// <summary>The options that also hold for the batteries file. Its sheet is found by its columns.</summary>
    /// <exception cref="InputException">An option has a value that it does not take.</exception>
    public ReadOptions ReadForBatteries(ParseResult parsed) => Read(parsed) with { Sheet = null };

    private static Option<string> Text(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    // The same command must mean the same under every culture.
    private static double Minutes(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double minutes) && minutes > 0 && double.IsFinite(minutes)
            ? minutes
            : throw new InputException($"--step-minutes is {Words.Quote(text)}, but must be a number above 0, such as 15 or 7.5.");
}
