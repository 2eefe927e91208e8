using System.Runtime.CompilerServices;

namespace BessGen.Solving.Models;

/// <summary>
/// The real operating points of one square of a fleet's power: its columns within their bounds, and each battery in one
/// direction. A point gives each column as a share of its range.
/// </summary>
internal sealed class SquarePoints
{
    // Every choice of directions is tried, so the work doubles with each battery.
    private const int MostBatteries = 8;
    private const int MostColumns = 24;

    private SquarePoints(Problem problem, Pair[] pairs, Residual residual)
    {
        var coefficients = residual.Terms.ToDictionary(term => term.Index, term => term.Value);
        var varying = coefficients.Keys.Where(column => !problem.IsFixed(column) && coefficients[column] != 0);
        Pairs = pairs;
        Columns = [.. pairs.SelectMany(pair => new[] { pair.Charge, pair.Discharge }).Union(varying)];
        Lower = [.. Columns.Select(column => problem.Lower[column])];
        Range = [.. Columns.Select(column => problem.Upper[column] - problem.Lower[column])];
        Effect = [.. Columns.Zip(Range, (column, width) => coefficients[column] * width)];
        Idle = residual.Constant + residual.Terms.Sum(term => term.Value * problem.Lower[term.Index]);
    }

    public Pair[] Pairs { get; }

    /// <summary>Each pair's two columns, and then the square's other columns.</summary>
    public int[] Columns { get; }

    public double[] Lower { get; }

    public double[] Range { get; }

    /// <summary>What each column adds to the residual over its range.</summary>
    public double[] Effect { get; }

    /// <summary>The residual with every column at its lower bound.</summary>
    public double Idle { get; }

    /// <summary>For each square its points, where it has batteries, not too many, and only bounded columns.</summary>
    public static SquarePoints?[] Find(Problem problem, IEnumerable<Pair> pairs)
    {
        // The user's own pairs may share a column. Leaving one out only adds points.
        var taken = new HashSet<int>();
        var byCharge = pairs
            .Where(pair => StartsAtZero(pair.Charge) && StartsAtZero(pair.Discharge))
            .Where(pair => taken.Add(pair.Charge) && taken.Add(pair.Discharge))
            .ToDictionary(pair => pair.Charge);
        return [.. problem.Squared.Select(square => Of(Residual.Of(problem, square.Index)))];

        bool StartsAtZero(int column) => problem.Lower[column] == 0 && problem.Upper[column] > 0;

        SquarePoints? Of(Residual residual)
        {
            int[] used = [.. residual.Terms.Where(term => term.Value != 0).Select(term => term.Index)];
            if (used.Length > MostColumns || !used.All(j => double.IsFinite(problem.Upper[j] - problem.Lower[j])))
                return null;
            var charging = used.Where(byCharge.ContainsKey).Select(column => byCharge[column]);
            Pair[] fleet = [.. charging.Where(pair => used.Contains(pair.Discharge))];
            return fleet.Length is > 0 and <= MostBatteries ? new SquarePoints(problem, fleet, residual) : null;
        }
    }

    public double ResidualAt(ReadOnlySpan<double> point) => Idle + Vectors.Dot(Effect, point);

    /// <summary>The least of residual² − slopes·x + fees over all real points x.</summary>
    /// <param name="slopes">A slope for each column.</param>
    /// <param name="fees">For each pair, what its first and its second direction cost. +∞ forbids one.</param>
    /// <param name="best">Takes the point.</param>
    /// <returns>That least, and a bit for each pair that is set if it takes its second direction.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Least, int Directions) Lowest(ReadOnlySpan<double> slopes, ReadOnlySpan<double> fees, Span<double> best)
    {
        // With the directions chosen it is a continuous knapsack: raise the residual by the cheapest columns first.
        // A column is worth raising until the residual reaches −stop.
        int n = Columns.Length;
        Span<int> order = stackalloc int[n];
        Span<double> stop = stackalloc double[n];
        for (int j = 0; j < n; j++)
            (order[j], stop[j]) = (j, -slopes[j] / (2 * Effect[j]));
        stop.Sort(order);

        (double Least, int Directions) lowest = (double.PositiveInfinity, 0);
        Span<double> x = stackalloc double[n];
        for (int directions = 0; directions < 1 << Pairs.Length; directions++)
        {
            double fee = 0;
            for (int p = 0; p < Pairs.Length; p++)
                fee += fees[(2 * p) + ((directions >> p) & 1)];
            if (fee == double.PositiveInfinity)
                continue;

            double residual = Idle;
            for (int j = 0; j < n; j++)
            {
                x[j] = IsOpen(j, directions) && Effect[j] < 0 ? 1 : 0;
                residual += x[j] * Effect[j];
            }

            for (int k = 0; k < n && residual < -stop[k]; k++)
            {
                int j = order[k];
                if (!IsOpen(j, directions))
                    continue;
                double rise = Math.Min(Math.Abs(Effect[j]), -stop[k] - residual);
                x[j] += rise / Effect[j];
                residual += rise;
            }

            double value = (residual * residual) - Vectors.Dot(slopes, x) + fee;
            if (value < lowest.Least)
            {
                lowest = (value, directions);
                x.CopyTo(best);
            }
        }

        return lowest;
    }

    /// <summary>Each bit of the directions opens one column of a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int column, int directions) =>
        column >= 2 * Pairs.Length || ((directions >> (column / 2)) & 1) == (column & 1);
}
