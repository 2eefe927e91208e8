using BessGen.Building;

namespace BessGen.Solving;

/// <summary>The charge and discharge columns of one battery in one step, of which at most one may be above 0.</summary>
/// <param name="Charge">The charge column.</param>
/// <param name="Discharge">The discharge column.</param>
/// <param name="Size">The power that one step can use, against which rounding is judged.</param>
/// <param name="Lateness">The share of its horizon that has passed at the end of the step.</param>
internal readonly record struct Pair(int Charge, int Discharge, double Size, double Lateness)
{
    // A hundredth of what an audit allows, since the burned energy adds up over the steps.
    private const double Rounding = 1e-8;

    /// <summary>Each block's steps, in order.</summary>
    public static IEnumerable<Pair> Of(IEnumerable<BlockLayout> blocks) =>
        from block in blocks
        let battery = block.Plan.Parameters
        from t in Enumerable.Range(0, block.Plan.Steps)
        select new Pair(block[Role.Charge, t], block[Role.Discharge, t], Math.Min(Math.Max(battery.MaxCharge, battery.MaxDischarge), battery.MaxEnergy / block.Plan.Grid.Hours(t)), (t + 1.0) / block.Plan.Steps);

    /// <summary>Puts the sizes in the problem's units, and leaves out pairs whose bounds already keep them apart.</summary>
    public static Pair[] Measure(Problem problem, IEnumerable<Pair> pairs, Scaling scaling) =>
        [.. pairs.Where(pair => problem.Upper[pair.Charge] > 0 && problem.Upper[pair.Discharge] > 0).Select(pair => pair with { Size = pair.Size / scaling.UnitOf(pair.Charge) })];

    public double Overlap(double[] values) => Math.Min(values[Charge], values[Discharge]);

    public bool IsSimultaneous(double[] values) => Overlap(values) > Rounding * Size;

    public int Smaller(double[] values) => values[Charge] < values[Discharge] ? Charge : Discharge;

    public int Larger(double[] values) => Charge + Discharge - Smaller(values);
}
