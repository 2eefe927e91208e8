using BessGen.Solving.Models;

namespace BessGen.Solving.Engines;

/// <summary>
/// The convex envelope of one square of a fleet's power, over the fleet's real operating points. A relaxed point is
/// a mix of real ones, whose net powers differ, so their squares average to more than the square of the mix. The
/// cheapest mix is a small LP, solved here by generating its columns. Its duals are a plane that lies below the
/// square at every real point, and so make a valid cut.
/// </summary>
internal sealed class FleetEnvelope
{
    // Every choice of directions is tried, so the work doubles with each battery.
    private const int MostBatteries = 8;
    private const int MostColumns = 24;

    private readonly Pair[] pairs;

    /// <summary>Each pair's two columns, and then the square's other columns.</summary>
    private readonly int[] columns;
    private readonly double[] lower;
    private readonly double[] range;

    /// <summary>What each column adds to the residual over its range. Points are shares of those ranges.</summary>
    private readonly double[] effect;

    /// <summary>The residual with every column at its lower bound.</summary>
    private readonly double idle;

    private FleetEnvelope(Problem problem, Pair[] pairs, Residual residual)
    {
        var coefficients = residual.Terms.ToDictionary(term => term.Index, term => term.Value);
        this.pairs = pairs;
        columns = [.. pairs.SelectMany(pair => new[] { pair.Charge, pair.Discharge }).Union(coefficients.Keys.Where(column => problem.Lower[column] < problem.Upper[column]))];
        lower = [.. columns.Select(column => problem.Lower[column])];
        range = [.. columns.Select(column => problem.Upper[column] - problem.Lower[column])];
        effect = [.. columns.Zip(range, (column, width) => coefficients[column] * width)];
        idle = residual.Constant + residual.Terms.Sum(term => term.Value * problem.Lower[term.Index]);
    }

    /// <summary>For each square its envelope, where it has batteries, not too many, and only bounded columns.</summary>
    public static FleetEnvelope?[] Find(Problem problem, Pair[] pairs)
    {
        // The user's own pairs may share a column. Leaving one out only weakens the envelope.
        var taken = new HashSet<int>();
        var byCharge = pairs
            .Where(pair => problem.Lower[pair.Charge] == 0 && problem.Lower[pair.Discharge] == 0)
            .Where(pair => taken.Add(pair.Charge) && taken.Add(pair.Discharge))
            .ToDictionary(pair => pair.Charge);
        return [.. problem.Squared.Select(square =>
        {
            var residual = Residual.Of(problem, square.Index);
            int[] used = [.. residual.Terms.Select(term => term.Index)];
            Pair[] fleet = [.. used.Where(byCharge.ContainsKey).Select(column => byCharge[column]).Where(pair => used.Contains(pair.Discharge))];
            bool fits = fleet.Length is > 0 and <= MostBatteries && used.Length <= MostColumns && used.All(column => double.IsFinite(problem.Upper[column] - problem.Lower[column]));
            return fits ? new FleetEnvelope(problem, fleet, residual) : null;
        })];
    }

    /// <summary>A plane that supports the envelope near a point, and its height there. Null where the point is real.</summary>
    public (double Height, double Constant, Entry[] Slopes)? Support(double[] values, double precision)
    {
        if (!Array.Exists(pairs, pair => pair.IsSimultaneous(values)))
            return null;

        int n = columns.Length;
        double[] point = [.. columns.Select((column, j) => Math.Clamp((values[column] - lower[j]) / range[j], 0, 1))];
        double span = effect.Sum(Math.Abs), residual = idle + Dot(effect, point);
        var mix = new Mix(point, idle * idle, [.. effect.Select(size => (2 * residual * size) + (2 * span * Math.Abs(size)))]);
        double[] slopes = new double[n], best = new double[n], real = new double[n];
        double height = double.NegativeInfinity, constant = 0;
        for (int pivot = 0; pivot < 40 * n; pivot++)
        {
            double cost = mix.Prices(slopes), lowest = Lowest(slopes, real);
            if (lowest + Dot(slopes, point) > height)
            {
                (height, constant) = (lowest + Dot(slopes, point), lowest);
                slopes.CopyTo(best, 0);
            }

            double error = idle + Dot(effect, real);
            if (cost - height <= precision || cost <= (residual * residual) + precision || !mix.Enter(real, error * error))
                break;
        }

        double[] perUnit = [.. best.Zip(range, (slope, width) => slope / width)];
        return (height, constant - Dot(perUnit, lower), [.. columns.Zip(perUnit, (column, slope) => new Entry(column, slope))]);
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }

    /// <summary>Each bit of the directions opens one column of a pair.</summary>
    private bool IsOpen(int column, int directions) => column >= 2 * pairs.Length || ((directions >> (column / 2)) & 1) == (column & 1);

    /// <summary>The least of residual² − slopes·x over all real points x, and that point.</summary>
    private double Lowest(double[] slopes, double[] best)
    {
        // With the directions chosen it is a continuous knapsack: raise the residual by the cheapest columns first.
        int n = columns.Length;
        Span<int> order = stackalloc int[n];
        Span<double> stop = stackalloc double[n], x = stackalloc double[n];
        for (int j = 0; j < n; j++)
            (order[j], stop[j]) = (j, -slopes[j] / (2 * effect[j]));

        // A column is worth raising until the residual reaches −stop.
        stop.Sort(order);

        double lowest = double.PositiveInfinity;
        for (int directions = 0; directions < 1 << pairs.Length; directions++)
        {
            double residual = idle;
            for (int j = 0; j < n; j++)
            {
                x[j] = IsOpen(j, directions) && effect[j] < 0 ? 1 : 0;
                residual += x[j] * effect[j];
            }

            for (int k = 0; k < n && residual < -stop[k]; k++)
            {
                int j = order[k];
                if (!IsOpen(j, directions))
                    continue;
                double rise = Math.Min(Math.Abs(effect[j]), -stop[k] - residual);
                x[j] += rise / effect[j];
                residual += rise;
            }

            double value = (residual * residual) - Dot(slopes, x);
            if (value < lowest)
            {
                lowest = value;
                x.CopyTo(best);
            }
        }

        return lowest;
    }
}
