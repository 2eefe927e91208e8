namespace BessGen.Rules;

/// <summary>Everything a user can set. Each name is the name of the attribute property.</summary>
internal enum Parameter
{
    MinEnergy,
    MaxEnergy,
    InitialEnergy,
    MaxCharge,
    MaxDischarge,
    ChargeEfficiency,
    DischargeEfficiency,
    RoundTripEfficiency,
    SelfDischargePerHour,
    FinalEnergy,
    EndCondition,
    MaxCyclesPerDay,
    SizeEnergyFrom,
    SizeChargeFrom,
    SizeDischargeFrom,
    DurationHours,
    MinStateOfCharge,
    MaxStateOfCharge,
    InitialStateOfCharge,
    FinalStateOfCharge,
    CapEachDay,
    MaxRampPerHour,
    ChargeTaperStart,
    ChargeShareWhenFull,
    DischargeTaperStart,
    DischargeShareWhenEmpty,

    // These belong to [NaAlLp] and [RobustLp], not to [Bess].
    NetEfficiency,
    MaxNetPower,
}
