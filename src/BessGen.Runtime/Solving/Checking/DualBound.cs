using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Checking;

/// <summary>
/// The bound that any duals prove for a continuous problem: price the rows, and put each column at its cheaper limit.
/// It holds whether or not the solver kept its tolerances.
/// </summary>
internal static class DualBound
{
    // A reduced cost below this share of its own terms is their rounding.
    private const double Rounding = 1e-11;

    // Up to this share of its terms, and this size, it is what solving an ill-conditioned basis leaves, as in the angles
    // of a large network. It is charged over the column's own size.
    private const double Residue = 1e-6;
    private const double LargestResidue = 1e-6;

    // This share of the smallest cost cannot be told from 0 either, and is charged over a long way at most.
    private const double Dust = 1e-9;
    private const double LongWay = 1e3;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(Problem problem, double[] duals, double[] values)
    {
        using var reduced = problem.Cost.Copy();
        using var sizes = FlatList<double>.Filled(problem.Columns, 0);
        double bound = problem.Offset;
        for (int i = 0; i < problem.Rows; i++)
        {
            double side = duals[i] > 0 ? problem.RowLower[i] : problem.RowUpper[i];
            if (duals[i] == 0 || double.IsInfinity(side))
                continue;
            bound += duals[i] * side;
            foreach (var (column, value) in problem.Row(i))
            {
                reduced[column] -= duals[i] * value;
                sizes[column] += Math.Abs(duals[i] * value);
            }
        }

        foreach (var (column, weight) in problem.Squared)
        {
            bound -= reduced[column] * reduced[column] / (4 * weight);
            reduced[column] = 0;
        }

        double smallestCost = 1;
        foreach (double cost in problem.Cost.Span)
            smallestCost = cost == 0 ? smallestCost : Math.Min(smallestCost, Math.Abs(cost));
        for (int j = 0; j < problem.Columns; j++)
        {
            double cost = reduced[j];
            double reach = Math.Abs(cost) <= Rounding * sizes[j] ? 0
                : Math.Abs(cost) <= Math.Min(Residue * sizes[j], LargestResidue) ? 1 + Math.Abs(values[j])
                : Math.Abs(cost) <= Dust * smallestCost ? LongWay * (1 + Math.Abs(values[j]))
                : double.PositiveInfinity;
            double cheapest = cost > 0 ? values[j] - reach : values[j] + reach;
            bound += cost * Math.Clamp(cheapest, problem.Lower[j], problem.Upper[j]);
        }

        return bound;
    }
}
