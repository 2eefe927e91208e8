namespace BessGen;

/// <summary>
/// Marks a partial type as a battery. Give each parameter here as a constant, or as a member of the type with
/// the same name. Power is measured on the grid side, and energy is power × hours, in any one unit.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class BessAttribute : Attribute
{
    /// <summary>The least energy the battery may hold. Defaults to 0.</summary>
    public double MinEnergy { get; set; }

    /// <summary>The most energy the battery may hold. Required.</summary>
    public double MaxEnergy { get; set; }

    /// <summary>The energy before the first step. Defaults to the middle of the range.</summary>
    public double InitialEnergy { get; set; }

    /// <summary>The charge rating. Required.</summary>
    public double MaxCharge { get; set; }

    /// <summary>The discharge rating. Required.</summary>
    public double MaxDischarge { get; set; }

    /// <summary>The share of the charged energy that is stored, in (0, 1].</summary>
    public double ChargeEfficiency { get; set; }

    /// <summary>The share of the energy taken from the store that is delivered, in (0, 1].</summary>
    public double DischargeEfficiency { get; set; }

    /// <summary>Stands for both efficiencies, each its square root.</summary>
    public double RoundTripEfficiency { get; set; }

    /// <summary>The share of the stored energy lost in an hour, in [0, 1). Defaults to 0.</summary>
    public double SelfDischargePerHour { get; set; }

    /// <summary>The exact energy after the last step. Give this or <see cref="EndCondition"/>, not both.</summary>
    public double FinalEnergy { get; set; }

    /// <summary>How the final energy relates to the initial one. Defaults to free.</summary>
    public EndCondition EndCondition { get; set; }

    /// <summary>Caps full cycles for each 24 hours, averaged over the horizon. A cycle takes the usable range out of the store.</summary>
    public double MaxCyclesPerDay { get; set; }

    /// <summary>Makes the energy capacity a variable, from this value up to <see cref="MaxEnergy"/>.</summary>
    public double SizeEnergyFrom { get; set; }

    /// <summary>Makes the charge rating a variable, from this value up to <see cref="MaxCharge"/>.</summary>
    public double SizeChargeFrom { get; set; }

    /// <summary>Makes the discharge rating a variable, from this value up to <see cref="MaxDischarge"/>.</summary>
    public double SizeDischargeFrom { get; set; }

    /// <summary>Ties the sizes: the energy capacity is this many hours of each rating that is a variable.</summary>
    public double DurationHours { get; set; }

    /// <summary>The floor as a share of the capacity, in place of <see cref="MinEnergy"/>.</summary>
    public double MinStateOfCharge { get; set; }

    /// <summary>The ceiling as a share of the capacity. Defaults to 1.</summary>
    public double MaxStateOfCharge { get; set; }

    /// <summary>The start as a share of the capacity, in place of <see cref="InitialEnergy"/>.</summary>
    public double InitialStateOfCharge { get; set; }

    /// <summary>The end as a share of the capacity, in place of <see cref="FinalEnergy"/>.</summary>
    public double FinalStateOfCharge { get; set; }

    /// <summary>
    /// Makes <see cref="MaxCyclesPerDay"/> hold in each 24 hours from the start, and pro rata in a last part.
    /// </summary>
    public bool CapEachDay { get; set; }

    /// <summary>The most that the net power may change in an hour.</summary>
    public double MaxRampPerHour { get; set; }

    /// <summary>The share of the capacity above which the charge power falls off in a line.</summary>
    public double ChargeTaperStart { get; set; }

    /// <summary>The share of the charge rating that the taper leaves at the full capacity. Defaults to 0.</summary>
    public double ChargeShareWhenFull { get; set; }

    /// <summary>The share of the capacity below which the discharge power falls off in a line.</summary>
    public double DischargeTaperStart { get; set; }

    /// <summary>The share of the discharge rating that the taper leaves at the floor. Defaults to 0.</summary>
    public double DischargeShareWhenEmpty { get; set; }
}
