namespace BessGen.Solving.Models;

/// <summary>Two columns of which at most one may be above 0: a battery's powers in one step, or a pair of the user's.</summary>
/// <param name="Charge">The first column.</param>
/// <param name="Discharge">The second column.</param>
/// <param name="Lateness">The share of its horizon that has passed at the end of the step.</param>
internal readonly record struct Pair(int Charge, int Discharge, double Lateness = 1)
{
    // In a scaled problem, where a typical power is at least 1.
    private const double Rounding = 1e-8;

    public bool IsSimultaneous(double[] values) => Math.Min(values[Charge], values[Discharge]) > Rounding;

    public int Smaller(double[] values) => values[Charge] < values[Discharge] ? Charge : Discharge;

    public int Larger(double[] values) => Other(Smaller(values));

    public int Other(int column) => Charge + Discharge - column;
}
