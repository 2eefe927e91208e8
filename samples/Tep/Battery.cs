using BessGen;

namespace Tep;

/// <summary>A battery whose parameters come from a case. Null means not given.</summary>
[Bess]
[ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp, HullLp, TightMilp, RobustLp]
public sealed partial record Battery(
    double? MinEnergy, double? MaxEnergy, double? InitialEnergy, double? MaxCharge, double? MaxDischarge,
    double? ChargeEfficiency, double? DischargeEfficiency, double? RoundTripEfficiency,
    double? SelfDischargePerHour, double? FinalEnergy, EndCondition? EndCondition, double? MaxCyclesPerDay,
    double? SizeEnergyFrom, double? SizeChargeFrom, double? SizeDischargeFrom, double? DurationHours)
{
    /// <summary>Whether the solver chooses any of its sizes.</summary>
    public bool IsSized => (SizeEnergyFrom ?? SizeChargeFrom ?? SizeDischargeFrom) is not null;

    /// <summary>Unless the values say how it ends, a day may not use up energy that it did not charge.</summary>
    public static Battery From(BessValues v) => new(
        v.MinEnergy, v.MaxEnergy, v.InitialEnergy, v.MaxCharge, v.MaxDischarge,
        v.ChargeEfficiency, v.DischargeEfficiency, v.RoundTripEfficiency,
        v.SelfDischargePerHour, v.FinalEnergy, v.EndCondition ?? (v.FinalEnergy is null ? BessGen.EndCondition.AtLeastInitial : null), v.MaxCyclesPerDay,
        v.SizeEnergyFrom, v.SizeChargeFrom, v.SizeDischargeFrom, v.DurationHours);
}
