using System.ComponentModel;
using BessGen.Rules;

namespace BessGen.Building;

/// <summary>For generated code: the numbers of one step. The energy at its start is s = Retained·e[t−1] + Added − spill.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct PlanStep
{
    /// <summary>The step's length, Δ.</summary>
    public double Hours { get; internal init; }

    /// <summary>The share of the energy that self-discharge leaves.</summary>
    public double Retained { get; internal init; }

    /// <summary>
    /// In a typical day, the share that self-discharge leaves from its start to the end of this step, ρ. Else 0.
    /// </summary>
    public double Kept { get; internal init; }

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

    /// <summary>How far above the battery's own ceiling, or if negative below its floor, the step is bound to end.</summary>
    public double Outside { get; internal init; }

    /// <summary>Whether a best effort is on its way down to the ceiling, and so cannot charge.</summary>
    public bool MustDischarge { get; internal init; }

    /// <summary>How far outside the step before is bound to end.</summary>
    internal double OutsideBefore { get; init; }

    /// <summary>The step's limits, widened to wherever s can be.</summary>
    internal Interval StartLimits => new(Math.Min(MinEnergy, StartLow), Math.Max(MaxEnergy, StartHigh));

    /// <summary>How far s or e can lie above the ceiling of any size.</summary>
    public double Overshoot => Math.Max(0, Flow) + Math.Max(0, Math.Max(Outside, OutsideBefore));

    /// <summary>How far s or e can lie below what losses leave of the floor of any size.</summary>
    public double Undershoot => Math.Max(0, -Flow) - Math.Min(0, Math.Min(Outside, OutsideBefore));

    /// <summary>The hours over which the ramp leads into this step, or 0 where nothing comes before it.</summary>
    public double RampHours { get; internal init; }

    /// <summary>The net power before this step where it is a number, and 0 where variables hold it.</summary>
    public double PowerBefore { get; internal init; }
}
