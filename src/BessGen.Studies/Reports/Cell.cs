using System.Globalization;

namespace BessGen.Studies.Reports;

/// <summary>One cell of a <see cref="Table"/>: the text that people see, and the value that a CSV file gets.</summary>
/// <param name="Text">The cell as the console and the report show it.</param>
/// <param name="Value">The unrounded value, or null where there is none.</param>
public sealed record Cell(string Text, object? Value)
{
    /// <summary>A cell with no value, shown as a dash.</summary>
    public static Cell Empty { get; } = new("-", null);

    /// <summary>Whether the cell is coloured as something to look at.</summary>
    public bool IsWarning { get; init; }

    internal bool IsNumber => Value is double or int;

    /// <summary>A cell of text.</summary>
    public static implicit operator Cell(string text) => new(text, text);

    /// <summary>A cell with a count.</summary>
    public static implicit operator Cell(int count) => new(count.ToString("N0", CultureInfo.InvariantCulture), count);

    /// <summary>A number in a .NET format such as "N2". Without a format it shows about six significant digits.</summary>
    public static Cell Number(double? value, string? format = null) =>
        value is { } number ? new(Numbers.Format(number, format ?? Numbers.FormatFor(number)), number) : Empty;

    /// <summary>A share from 0 to 1, shown in percent.</summary>
    public static Cell Percent(double? share, int decimals = 1) =>
        share is { } number ? new(Numbers.Format(100 * number, $"N{decimals}") + " %", number) : Empty;

    /// <summary>A time in seconds, shown in milliseconds where it is short.</summary>
    public static Cell Seconds(double? seconds) => seconds switch
    {
        null => Empty,
        < 1 => new(Numbers.Format(1000 * seconds.Value, "N1") + " ms", seconds),
        _ => new(Numbers.Format(seconds.Value, "N2") + " s", seconds),
    };

    /// <summary>"yes", or "no" as a warning.</summary>
    public static Cell YesNo(bool? value) =>
        value is { } yes ? new(yes ? "yes" : "no", yes) { IsWarning = !yes } : Empty;

    /// <summary>This cell, coloured as a warning if the condition holds.</summary>
    public Cell WarnIf(bool condition) => this with { IsWarning = condition };

    /// <inheritdoc/>
    public override string ToString() => Text;
}
