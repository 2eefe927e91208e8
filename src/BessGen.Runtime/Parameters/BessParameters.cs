using BessGen.Rules;

namespace BessGen;

/// <summary>
/// A battery's parameters, checked and with their defaults filled in. An energy given as a share is that share of
/// MaxEnergy.
/// </summary>
public sealed class BessParameters
{
    internal BessParameters(ParameterValues values, bool mayStartOutside)
    {
        Values = values;
        MaxEnergy = values[Parameter.MaxEnergy]!.Value;
        Levels = new EnergyLevels(values, mayStartOutside);
        MaxCharge = values[Parameter.MaxCharge]!.Value;
        MaxDischarge = values[Parameter.MaxDischarge]!.Value;
        ChargeEfficiency = values.ChargeEfficiency!.Value;
        DischargeEfficiency = values.DischargeEfficiency!.Value;
        SelfDischargePerHour = values.SelfDischarge!.Value;
    }

    /// <inheritdoc cref="BessAttribute.MinEnergy"/>
    public double MinEnergy => Levels.Floor.At(MaxEnergy);

    /// <inheritdoc cref="BessAttribute.MaxEnergy"/>
    public double MaxEnergy { get; }

    /// <inheritdoc cref="BessAttribute.InitialEnergy"/>
    public double InitialEnergy => Levels.Initial.At(MaxEnergy);

    /// <inheritdoc cref="BessAttribute.MaxCharge"/>
    public double MaxCharge { get; }

    /// <inheritdoc cref="BessAttribute.MaxDischarge"/>
    public double MaxDischarge { get; }

    /// <inheritdoc cref="BessAttribute.ChargeEfficiency"/>
    public double ChargeEfficiency { get; }

    /// <inheritdoc cref="BessAttribute.DischargeEfficiency"/>
    public double DischargeEfficiency { get; }

    /// <inheritdoc cref="BessAttribute.SelfDischargePerHour"/>
    public double SelfDischargePerHour { get; }

    /// <inheritdoc cref="BessAttribute.FinalEnergy"/>
    public double? FinalEnergy => Levels.Final?.At(MaxEnergy);

    /// <inheritdoc cref="BessAttribute.EndCondition"/>
    public EndCondition EndCondition => (EndCondition)(Values[Parameter.EndCondition] ?? Ending.Free);

    /// <inheritdoc cref="BessAttribute.MaxCyclesPerDay"/>
    public double? MaxCyclesPerDay => Values[Parameter.MaxCyclesPerDay];

    /// <inheritdoc cref="BessAttribute.SizeEnergyFrom"/>
    public double? SizeEnergyFrom => SizeFrom(Parameter.SizeEnergyFrom, MaxEnergy);

    /// <inheritdoc cref="BessAttribute.SizeChargeFrom"/>
    public double? SizeChargeFrom => SizeFrom(Parameter.SizeChargeFrom, MaxCharge);

    /// <inheritdoc cref="BessAttribute.SizeDischargeFrom"/>
    public double? SizeDischargeFrom => SizeFrom(Parameter.SizeDischargeFrom, MaxDischarge);

    /// <inheritdoc cref="BessAttribute.DurationHours"/>
    public double? DurationHours => Values[Parameter.DurationHours];

    /// <inheritdoc cref="BessAttribute.MinStateOfCharge"/>
    public double? MinStateOfCharge => Values[Parameter.MinStateOfCharge];

    /// <inheritdoc cref="BessAttribute.MaxStateOfCharge"/>
    public double? MaxStateOfCharge => Values[Parameter.MaxStateOfCharge];

    /// <inheritdoc cref="BessAttribute.InitialStateOfCharge"/>
    public double? InitialStateOfCharge => Values[Parameter.InitialStateOfCharge];

    /// <inheritdoc cref="BessAttribute.FinalStateOfCharge"/>
    public double? FinalStateOfCharge => Values[Parameter.FinalStateOfCharge];

    /// <inheritdoc cref="BessAttribute.CapEachDay"/>
    public bool CapEachDay => Values[Parameter.CapEachDay] == 1;

    /// <inheritdoc cref="BessAttribute.MaxRampPerHour"/>
    public double? MaxRampPerHour => Values[Parameter.MaxRampPerHour];

    /// <inheritdoc cref="BessAttribute.ChargeTaperStart"/>
    public double? ChargeTaperStart => Values[Parameter.ChargeTaperStart];

    /// <inheritdoc cref="BessAttribute.ChargeShareWhenFull"/>
    public double? ChargeShareWhenFull => Values[Parameter.ChargeShareWhenFull];

    /// <inheritdoc cref="BessAttribute.DischargeTaperStart"/>
    public double? DischargeTaperStart => Values[Parameter.DischargeTaperStart];

    /// <inheritdoc cref="BessAttribute.DischargeShareWhenEmpty"/>
    public double? DischargeShareWhenEmpty => Values[Parameter.DischargeShareWhenEmpty];

    internal ParameterValues Values { get; }

    internal EnergyLevels Levels { get; }

    private double? SizeFrom(Parameter from, double largest) =>
        Values[from] is { } smallest ? Math.Min(smallest, largest) : null;
}
