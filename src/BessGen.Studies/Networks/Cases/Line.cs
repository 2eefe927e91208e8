namespace BessGen.Studies.Networks;

/// <summary>A corridor of like circuits. One carries basePower × (θfrom − θto − shift) / reactance.</summary>
/// <param name="From">The bus that a positive flow leaves.</param>
/// <param name="To">The bus that it enters.</param>
/// <param name="Reactance">That of one circuit. It is negative for a series capacitor.</param>
/// <param name="Capacity">That of one circuit.</param>
/// <param name="Circuits">How many exist.</param>
/// <param name="Upgrade">Continuous extra capacity for the existing circuits together.</param>
/// <param name="NewCircuits">Whole circuits that may be built.</param>
public sealed record Line(
    int From, int To, double Reactance, double Capacity,
    int Circuits = 1, Offer? Upgrade = null, Offer? NewCircuits = null)
{
    /// <summary>The angle of a phase-shifting transformer, in degrees.</summary>
    public double Shift { get; init; }

    /// <summary>The least θfrom − θto in degrees, once the line has a circuit.</summary>
    public double MinAngle { get; init; } = double.NegativeInfinity;

    /// <summary>The most θfrom − θto in degrees, once the line has a circuit.</summary>
    public double MaxAngle { get; init; } = double.PositiveInfinity;
}

/// <summary>Something that may be built.</summary>
/// <param name="Max">The most units of it.</param>
/// <param name="Cost">For each unit.</param>
public sealed record Offer(double Max, double Cost);
