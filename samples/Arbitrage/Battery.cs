using BessGen;

namespace Arbitrage;

/// <summary>A row of the batteries file. BessGen finds each parameter by its name, and null means not given.</summary>
[Bess]
[ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp, HullLp, TightMilp, RobustLp]
public sealed partial record Battery(
    string Name, double? MinEnergy, double? MaxEnergy, double? InitialEnergy, double? MaxCharge, double? MaxDischarge,
    double? ChargeEfficiency, double? DischargeEfficiency, double? RoundTripEfficiency, double? SelfDischargePerHour,
    double? FinalEnergy, EndCondition? EndCondition, double? MaxCyclesPerDay,
    double? SizeEnergyFrom, double? SizeChargeFrom, double? SizeDischargeFrom, double? DurationHours)
{
    public static Battery From(string name, BessValues row) => new(
        name, row.MinEnergy, row.MaxEnergy, row.InitialEnergy, row.MaxCharge, row.MaxDischarge,
        row.ChargeEfficiency, row.DischargeEfficiency, row.RoundTripEfficiency, row.SelfDischargePerHour,
        row.FinalEnergy, row.EndCondition, row.MaxCyclesPerDay,
        row.SizeEnergyFrom, row.SizeChargeFrom, row.SizeDischargeFrom, row.DurationHours);
}
