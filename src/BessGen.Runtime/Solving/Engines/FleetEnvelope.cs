using BessGen.Solving.Models;

namespace BessGen.Solving.Engines;

/// <summary>
/// The convex envelope of one square of a fleet's power, over the fleet's real operating points. A relaxed point is
/// a mix of real ones, whose net powers differ, so their squares average to more than the square of the mix. The
/// cheapest mix is a small LP, solved here by generating its columns. Its duals are a plane that lies below the
/// square at every real point, and so make a valid cut.
/// </summary>
internal sealed class FleetEnvelope(SquarePoints points)
{
    private const int PivotsForEachColumn = 40;

    private readonly double[] noFees = new double[2 * points.Pairs.Length];

    /// <summary>For each square its envelope, if it has one.</summary>
    public static FleetEnvelope?[] Find(Problem problem, Pair[] pairs) =>
        [.. SquarePoints.Find(problem, pairs).Select(points => points is null ? null : new FleetEnvelope(points))];

    /// <summary>A plane that supports the envelope near a point, and its height there. Null where the point is real.</summary>
    public (double Height, double Constant, Entry[] Slopes)? Support(double[] values, double precision)
    {
        if (!Array.Exists(points.Pairs, pair => pair.IsSimultaneous(values)))
            return null;

        var (columns, lower, range) = (points.Columns, points.Lower, points.Range);
        int n = columns.Length;
        double[] point = [.. columns.Select((column, j) => Math.Clamp((values[column] - lower[j]) / range[j], 0, 1))];
        double span = points.Effect.Sum(Math.Abs), residual = points.ResidualAt(point);
        double[] standIns = [.. points.Effect.Select(size => (2 * residual * size) + (2 * span * Math.Abs(size)))];
        var mix = new Mix(point, points.Idle * points.Idle, standIns);
        double[] slopes = new double[n], best = new double[n], real = new double[n];
        double height = double.NegativeInfinity, constant = 0;
        for (int pivot = 0; pivot < PivotsForEachColumn * n; pivot++)
        {
            double cost = mix.Prices(slopes), lowest = points.Lowest(slopes, noFees, real).Least;
            if (lowest + Vectors.Dot(slopes, point) > height)
            {
                (height, constant) = (lowest + Vectors.Dot(slopes, point), lowest);
                slopes.CopyTo(best, 0);
            }

            double error = points.ResidualAt(real);
            if (cost - height <= precision || cost <= (residual * residual) + precision || !mix.Enter(real, error * error))
                break;
        }

        double[] perUnit = [.. best.Zip(range, (slope, width) => slope / width)];
        Entry[] terms = [.. columns.Zip(perUnit, (column, slope) => new Entry(column, slope))];
        return (height, constant - Vectors.Dot(perUnit, lower), terms);
    }
}
