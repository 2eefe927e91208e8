namespace BessGen.Studies.Networks;

/// <summary>An hour at the power p costs Quadratic × p² + Linear × p + Fixed, plus a line through the points.</summary>
/// <param name="Linear">For each unit of energy.</param>
/// <param name="Quadratic">At least 0.</param>
/// <param name="Fixed">For each hour, whatever the power.</param>
public sealed record CostCurve(double Linear, double Quadratic = 0, double Fixed = 0)
{
    // Published curves are rounded, which leaves dents of about this share of the cost in a straight line.
    private const double RoundingDent = 1e-6;

    /// <summary>The corners of a convex curve, by rising power. Its end pieces run on beyond them.</summary>
    public IReadOnlyList<(double Power, double Cost)> Points { get; init; } = [];

    /// <summary>One cost for each unit of energy.</summary>
    public static implicit operator CostCurve(double linear) => new(linear);

    /// <summary>The cost of an hour at a power.</summary>
    public double At(double power)
    {
        var (slope, constant) = Segment(SegmentAt(power));
        return (Quadratic * power + slope) * power + constant;
    }

    /// <summary>
    /// Splits a power between two limits into parts that add up to it, each with a linear cost.
    /// Later parts cost more, so a minimum fills them in order. <see cref="Quadratic"/> comes on top.
    /// </summary>
    public IEnumerable<(double Min, double Max, double Slope, double Constant)> Pieces(double min, double max)
    {
        double End(int segment) => segment + 2 < Points.Count ? Math.Min(Points[segment + 1].Power, max) : max;

        int first = SegmentAt(min);
        var (slope, constant) = Segment(first);
        yield return (min, End(first), slope, constant);
        for (int segment = first + 1; End(segment - 1) < max; segment++)
            yield return (0, End(segment) - Points[segment].Power, Segment(segment).Slope, 0);
    }

    /// <summary>The points without those that repeat the one before.</summary>
    internal static (double Power, double Cost)[] WithoutRepeats(IReadOnlyList<(double, double)> points) =>
        [.. points.Where((point, i) => i == 0 || point != points[i - 1])];

    /// <summary>Why no convex model can have this cost between two limits, or null if one can.</summary>
    internal string? Fault(double min, double max)
    {
        if (Quadratic < 0)
            return "the quadratic term is negative, but a cost must be convex";
        if (Points.Zip(Points.Skip(1)).Any(pair => pair.Second.Power <= pair.First.Power))
            return "the power must rise from each point to the next";

        // A part that is cheaper than an earlier one would be used out of turn.
        double steepest = double.NegativeInfinity, below = 0, understated = 0;
        foreach (var (from, to, slope, constant) in Pieces(min, max))
        {
            if (!CaseLimits.IsBounded(slope) || !CaseLimits.IsBounded(constant))
                return "a piece of the cost is too steep for a solver";
            if (slope < steepest)
                understated += (steepest - slope) * Math.Min(below, to - from);
            steepest = Math.Max(steepest, slope);
            below += to - from;
        }

        double size = Points.Select(point => Math.Abs(point.Cost)).DefaultIfEmpty().Max();
        return understated > RoundingDent * size
            ? "the slope falls from one piece to a later one, but a cost must be convex"
            : null;
    }

    private int SegmentAt(double power)
    {
        int segment = 0;
        while (segment + 2 < Points.Count && Points[segment + 1].Power <= power)
            segment++;
        return segment;
    }

    private (double Slope, double Constant) Segment(int index)
    {
        if (Points.Count < 2)
            return (Linear, Fixed + Points.Sum(point => point.Cost));
        var (from, to) = (Points[index], Points[index + 1]);
        double slope = (to.Cost - from.Cost) / (to.Power - from.Power);
        return (Linear + slope, Fixed + from.Cost - slope * from.Power);
    }
}
