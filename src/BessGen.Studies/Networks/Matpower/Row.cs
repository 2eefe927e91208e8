using System.Globalization;
using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>A row of a MATPOWER table. Columns count from 1, as in its manual, and have a name for errors.</summary>
/// <param name="table">The table.</param>
/// <param name="line">The line on which the row starts.</param>
/// <param name="values">Its numbers.</param>
/// <param name="text">Its first value, if that is a text.</param>
internal sealed class Row(Literal table, int line, double[] values, string? text)
{
    public int Line => line;

    public int Count => values.Length;

    public string? Text => text;

    public double Number(int column, string name) =>
        CaseLimits.IsBounded(values[column - 1]) ? values[column - 1] : throw Wrong(column, name, $"lie {CaseLimits.Bounds}");

    public double NotNegative(int column, string name) =>
        Number(column, name) is >= 0 and var number ? number : throw Wrong(column, name, "be at least 0");

    /// <summary>A number, or the one infinity that means no limit here.</summary>
    public double Limit(int column, string name, double infinity) =>
        values[column - 1] == infinity ? infinity : Number(column, name);

    public int Whole(int column, string name, int least = 0, int most = int.MaxValue) =>
        values[column - 1] is var number && double.IsInteger(number) && number >= least && number <= most
            ? (int)number
            : throw Wrong(column, name, $"be a whole number from {least} to {Words.Count(most)}");

    public bool IsInService(int column) => Number(column, "the status") > 0;

    /// <summary>This row with the given columns, in that order.</summary>
    public Row Select(IEnumerable<int> columns) => new(table, line, [.. columns.Select(column => values[column - 1])], text);

    public InputException Wrong(int column, string name, string must)
    {
        string value = values[column - 1].ToString(CultureInfo.InvariantCulture)
            .Replace("Infinity", "Inf", StringComparison.Ordinal);
        return Error($"{name} is {value}, but must {must}", column);
    }

    public InputException Error(string cause, int? column = null) =>
        table.Error(cause, line, column?.ToString(CultureInfo.InvariantCulture));
}
