using System.Globalization;

namespace BessGen.Studies.Reports;

/// <summary>Numbers as text, the same in every culture.</summary>
public static class Numbers
{
    /// <summary>A number in a .NET format. What rounds to zero has no minus sign.</summary>
    public static string Format(double value, string format)
    {
        string text = value.ToString(format, CultureInfo.InvariantCulture);
        bool isZero = double.IsFinite(value) && text.AsSpan().IndexOfAnyInRange('1', '9') < 0;
        return isZero ? text.TrimStart('-') : text;
    }

    /// <summary>A fixed-point format that shows numbers of this size to so many significant digits, whatever their unit.</summary>
    public static string FormatFor(double size, int digits = 6)
    {
        int whole = size == 0 || !double.IsFinite(size) ? digits - 2 : (int)Math.Floor(Math.Log10(Math.Abs(size))) + 1;
        return $"N{Math.Clamp(digits - whole, 0, 12)}";
    }

    /// <summary>A number to about four significant digits, without trailing zeros.</summary>
    public static string Brief(double value)
    {
        string text = Format(value, FormatFor(value, 4));
        return text.Contains('.') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    /// <summary>A count and its noun: "1 step", "8,760 steps".</summary>
    public static string Count(int count, string one, string? many = null) =>
        $"{Format(count, "N0")} {(count == 1 ? one : many ?? one + "s")}";

    /// <summary>A length of time in the unit that suits it: "15 min", "36 h", "7 days".</summary>
    public static string Duration(double hours) => hours switch
    {
        < 1 => Brief(hours * 60) + " min",
        < 72 => Brief(hours) + " h",
        _ => Brief(hours / 24) + " days",
    };
}
