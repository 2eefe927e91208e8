namespace BessGen.Solving.Models;

/// <summary>How far a bound may lie below an objective for that objective to count as optimal.</summary>
internal readonly record struct Tolerance(double Relative, double Absolute)
{
    /// <summary>No solver resolves a smaller relative gap.</summary>
    public const double RelativeFloor = 1e-8;

    public static Tolerance operator *(double share, Tolerance whole) => new(share * whole.Relative, share * whole.Absolute);

    public double At(double objective) => Math.Max(Relative * Math.Abs(objective), Absolute);

    public bool Proves(double objective, double bound) => double.IsFinite(objective) && objective - bound <= At(objective);
}
