namespace BessGen.Studies.Reports;

/// <summary>A labelled position on an axis.</summary>
internal readonly record struct Tick(double Value, string Label);

/// <summary>Round numbers for axes.</summary>
internal static class Ticks
{
    /// <summary>A range widened to round numbers. A range that is a point, or only solver noise wide, gets some room.</summary>
    public static (double Min, double Max) Widen(double min, double max, int count)
    {
        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        if (size < 1e-12)
            return (0, 1);
        if (max - min < 1e-6 * size)
            (min, max) = (min - size / 10, max + size / 10);
        double step = Step(max - min, count);
        return (Math.Floor(min / step + 1e-3) * step, Math.Ceiling(max / step - 1e-3) * step);
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that cuts a span into at most so many parts.</summary>
    public static double Step(double span, int count)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(span / count)));
        return power * (span / count / power) switch { <= 1.000001 => 1, <= 2.000001 => 2, <= 5.000001 => 5, _ => 10 };
    }

    public static IEnumerable<double> Multiples(double min, double max, double step)
    {
        double first = Math.Ceiling(min / step - 1e-6), last = Math.Floor(max / step + 1e-6);
        return Enumerable.Range(0, (int)Math.Max(0, last - first + 1)).Select(i => (first + i) * step);
    }

    public static Tick[] Linear(double min, double max, double step)
    {
        string format = step is < 1e-6 or >= 1e10 ? "0.###e0" : Numbers.FormatFor(step * 1.001, digits: 1);
        return [.. Multiples(min, max, step).Select(value => new Tick(value, value == 0 ? "0" : Numbers.Format(value, format)))];
    }

    public static Tick[] Logarithmic(double min, double max)
    {
        double[] factors = max / min <= 1001 ? [1, 2, 5] : [1];
        return [.. Multiples(Math.Floor(Math.Log10(min)), Math.Log10(max), Math.Ceiling(Math.Log10(max / min) / 10))
            .SelectMany(power => factors.Select(factor => factor * Math.Pow(10, power)))
            .Where(value => value >= min * 0.999 && value <= max * 1.001)
            .Select(value => new Tick(value, Numbers.Brief(value)))];
    }
}
