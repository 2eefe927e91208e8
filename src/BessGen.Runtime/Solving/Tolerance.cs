namespace BessGen.Solving;

/// <summary>How far a bound may lie below an objective for that objective to count as optimal.</summary>
internal readonly record struct Tolerance(double Relative, double Absolute)
{
    // No solver resolves less than this. The absolute floor is in scaled units, where a typical cost is at least 1.
    private const double RelativeFloor = 1e-8;
    private const double AbsoluteFloor = 1e-6;

    public static Tolerance operator *(double share, Tolerance whole) => new(share * whole.Relative, share * whole.Absolute);

    public double At(double objective) => Math.Max(Math.Max(Relative, RelativeFloor) * Math.Abs(objective), Math.Max(Absolute, AbsoluteFloor));

    public bool Proves(double objective, double bound) => double.IsFinite(objective) && objective - bound <= At(objective);
}
