namespace BessGen.Tests;

/// <summary>The paper's Example 1, with constants.</summary>
[Bess(MinEnergy = 0.7, MaxEnergy = 2, InitialEnergy = 1.5, MaxCharge = 0.8, MaxDischarge = 1,
      ChargeEfficiency = 0.85, DischargeEfficiency = 0.9)]
[ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp, HullLp, TightMilp, RobustLp]
[Horizon("Hour", 1)]
[Horizon("Day", 24)]
public partial class Example1;

/// <summary>Any battery, with members. Left alone it is lossless, and takes two hours to fill.</summary>
[Bess, ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp, HullLp, TightMilp, RobustLp]
public partial record Battery
{
    public double MinEnergy { get; init; }

    public double MaxEnergy { get; init; } = 10;

    public double? InitialEnergy { get; init; }

    public double MaxCharge { get; init; } = 5;

    public double MaxDischarge { get; init; } = 5;

    public double ChargeEfficiency { get; init; } = 1;

    public double DischargeEfficiency { get; init; } = 1;

    public double SelfDischargePerHour { get; init; }

    public double? FinalEnergy { get; init; }

    public EndCondition? EndCondition { get; init; }

    public double? MaxCyclesPerDay { get; init; }

    public double? SizeEnergyFrom { get; init; }

    public double? SizeChargeFrom { get; init; }

    public double? SizeDischargeFrom { get; init; }

    public double? DurationHours { get; init; }

    public BessHorizon Hours(int steps) => Over(TimeGrid.UniformHours(steps, 1));
}

/// <summary>The formulations by what holds of them.</summary>
public static class Sets
{
    /// <summary>Each admits every real schedule, and all that the one before admits.</summary>
    public static readonly Formulation[] Chain =
    [
        Formulation.ExactMilp, Formulation.TightMilp, Formulation.HullLp,
        Formulation.ExtnLp, Formulation.RelaxLp, Formulation.SimpLp,
    ];

    public static TheoryData<Formulation> All => [.. Enum.GetValues<Formulation>()];

    public static TheoryData<Formulation> AllButRobust => [.. Enum.GetValues<Formulation>().Except([Formulation.RobustLp])];

    public static TheoryData<Formulation> InChain => [.. Chain];
}
