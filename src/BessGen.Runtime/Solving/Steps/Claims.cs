using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>Turns the dynamic program's figures into a claim.</summary>
internal static class Claims
{
    // The error's estimate holds only while it is this small beside what the batteries earn and pay.
    private const double LargestError = 1e-6;

    // As a share of the objective's terms, less than this is the rounding of their sum.
    private const double Rounding = 1e-9;

    /// <summary>Allows for the program's rounding, and gives no bound where the energies were too large to tell the moves apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Claim WithRounding(Structure structure, double[]? values, double bound, double error)
    {
        if (values is null || !double.IsFinite(bound))
            return new Claim(values, double.NegativeInfinity);
        var problem = structure.Problem;
        double terms = 0, smallest = double.PositiveInfinity;
        for (int j = 0; j < values.Length; j++)
        {
            double cost = Math.Abs(problem.Cost[j]);
            terms += problem.IsFixed(j) ? 0 : cost * Math.Abs(values[j]);
            smallest = cost > 0 && cost < smallest ? cost : smallest;
        }

        foreach (var (column, weight) in problem.Squared)
        {
            var residual = Residual.Of(problem, column);
            terms += weight * residual.Constant * residual.Constant;
        }

        // Where nothing is done, the measure is the cheapest thing that could have been.
        double size = terms > 0 ? terms : SmallestMove(structure);
        return error <= LargestError * size
            ? new Claim(values, error <= Rounding * size ? bound : bound - error) { Floor = Math.Min(error, Rounding * size) }
            : new Claim(values, double.NegativeInfinity);
    }

    private static double SmallestMove(Structure structure)
    {
        var problem = structure.Problem;
        double smallest = double.PositiveInfinity;
        foreach (var step in structure.Steps.Span)
        {
            foreach (int column in (ReadOnlySpan<int>)[step.Charge, step.Discharge, step.Energy])
            {
                if (column != Store.None && Math.Abs(problem.Cost[column]) * problem.Upper[column] is > 0 and var size)
                    smallest = Math.Min(smallest, size);
            }
        }

        return double.IsFinite(smallest) ? smallest : 0;
    }
}
