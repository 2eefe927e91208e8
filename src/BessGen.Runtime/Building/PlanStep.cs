using System.ComponentModel;

namespace BessGen.Building;

/// <summary>For generated code: the numbers of one step. The energy at its start is s = Retained·e[t−1] + Added − spill.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PlanStep
{
    /// <summary>The step's length, Δ.</summary>
    public double Hours { get; internal init; }

    /// <summary>The share of the energy that self-discharge leaves.</summary>
    public double Retained { get; internal init; }

    /// <summary>The outside flow, w.</summary>
    public double Flow { get; internal init; }

    /// <summary>The outside flow, plus what is left of a fixed initial energy in the first step.</summary>
    public double Added { get; internal init; }

    /// <summary>The most inflow that may be let go.</summary>
    public double MaxSpill { get; internal init; }

    /// <summary>The least that s can be.</summary>
    public double StartLow { get; internal init; }

    /// <summary>The most that s can be.</summary>
    public double StartHigh { get; internal init; }

    /// <summary>The least energy at the end of the step.</summary>
    public double MinEnergy { get; internal init; }

    /// <summary>The most energy at the end of the step.</summary>
    public double MaxEnergy { get; internal init; }

    /// <summary>The charge power available.</summary>
    public double MaxCharge { get; internal init; }

    /// <summary>The discharge power available.</summary>
    public double MaxDischarge { get; internal init; }
}
