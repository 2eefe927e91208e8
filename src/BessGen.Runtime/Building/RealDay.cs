using System.ComponentModel;

namespace BessGen.Building;

/// <summary>For generated code: the variables and numbers of the typical day that one real day runs.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct RealDay
{
    private readonly BlockLayout block;

    internal RealDay(BlockLayout block) => this.block = block;

    /// <summary>The block's initial energy, a.</summary>
    public int Start => block[Role.InitialEnergy];

    /// <summary>The block's final energy.</summary>
    public int End => block[Role.Energy, Last];

    /// <summary>How much more than the block its fullest real day starts with.</summary>
    public int Spread => block[Role.Spread];

    /// <summary>The share of the energy that self-discharge leaves after the whole day, ρ.</summary>
    public double Kept => block.Plan.Step(Last).Kept;

    /// <summary>The charge power in the first step.</summary>
    public int FirstCharge => block[Role.Charge];

    /// <summary>The discharge power in the first step.</summary>
    public int FirstDischarge => block[Role.Discharge];

    /// <summary>The charge power in the last step.</summary>
    public int LastCharge => block[Role.Charge, Last];

    /// <summary>The discharge power in the last step.</summary>
    public int LastDischarge => block[Role.Discharge, Last];

    /// <summary>The hours over which the ramp leads into the day, or 0 where that needs no further row.</summary>
    public double RampHours { get; internal init; }

    /// <inheritdoc cref="PlanStep.PowerBefore"/>
    public double PowerBefore { get; internal init; }

    private int Last => block.Plan.Steps - 1;
}
