namespace BessGen.Building;

/// <summary>What a variable of a block stands for. Those up to UpperEnergy exist once for each step.</summary>
internal enum Role
{
    Charge,
    Discharge,
    Energy,
    Spill,
    IsCharging,
    IsDischarging,
    UpperEnergy,
    InitialEnergy,
    EnergyCapacity,
    ChargeRating,
    DischargeRating,
}
