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

    // A wider range may only mean "no limit".
    private const double WidestRange = 100;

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
            double least = cost * Math.Min(problem.Upper[j] - problem.Lower[j], WidestRange);
            smallest = least > 0 && least < smallest ? least : smallest;
        }

        foreach (var (column, weight) in problem.Squared)
        {
            var residual = Residual.Of(problem, column);
            terms += weight * residual.Constant * residual.Constant;
        }

        // Where nothing is done, the measure is the cheapest thing that could have been.
        double size = terms > 0 ? terms : double.IsFinite(smallest) ? smallest : 0;
        return error <= LargestError * size
            ? new Claim(values, error <= Rounding * size ? bound : bound - error) { Floor = Math.Min(error, Rounding * size) }
            : new Claim(values, double.NegativeInfinity);
    }
}
