namespace BessGen.Studies.Networks;

/// <summary>What is built on a line.</summary>
/// <param name="Line">The line.</param>
/// <param name="Upgrade">The extra capacity on its existing circuits.</param>
/// <param name="NewCircuits">How many circuits are added.</param>
public sealed record LinePlan(Line Line, double Upgrade, int NewCircuits)
{
    // What a solver's rounding may leave, as a share and as an amount.
    private const double Rounding = 1e-6, Noise = 1e-9;

    internal int Circuits => Line.Circuits + NewCircuits;

    internal bool IsUpgraded => Upgrade > Rounding * (Line.Capacity + Upgrade) && Upgrade > Noise;

    internal double AddedCapacity => Upgrade + CapacityOf(NewCircuits);

    internal double Capacity => Upgrade + CapacityOf(Circuits);

    internal double UpgradeCost => Upgrade * Line.Upgrade?.Cost ?? 0;

    internal double NewCircuitsCost => NewCircuits * Line.NewCircuits?.Cost ?? 0;

    internal bool IsAtLimit(double flow, double basePower)
    {
        if (Circuits == 0)
            return false;

        // A new circuit shares the angle and is not upgraded, so it fills first.
        double usable = NewCircuits > 0 ? CapacityOf(Circuits) : Capacity;
        double angle = double.RadiansToDegrees(flow / Circuits * Line.Reactance / basePower) + Line.Shift;
        return Math.Abs(flow) >= (1 - Rounding) * usable
            || angle <= Line.MinAngle + Rounding
            || angle >= Line.MaxAngle - Rounding;
    }

    // No circuits have no capacity, even where one would be unlimited.
    private double CapacityOf(int circuits) => circuits == 0 ? 0 : circuits * Line.Capacity;
}
