using BessGen.Rules;

namespace BessGen;

/// <summary>A battery's parameters, checked and with their defaults filled in.</summary>
public sealed class BessParameters
{
    internal BessParameters(ParameterValues values)
    {
        Values = values;
        MinEnergy = values.MinEnergy!.Value;
        MaxEnergy = values[Parameter.MaxEnergy]!.Value;
        InitialEnergy = values.InitialEnergy!.Value;
        MaxCharge = values[Parameter.MaxCharge]!.Value;
        MaxDischarge = values[Parameter.MaxDischarge]!.Value;
        ChargeEfficiency = values.ChargeEfficiency!.Value;
        DischargeEfficiency = values.DischargeEfficiency!.Value;
        SelfDischargePerHour = values.SelfDischarge!.Value;
    }

    /// <inheritdoc cref="BessAttribute.MinEnergy"/>
    public double MinEnergy { get; }

    /// <inheritdoc cref="BessAttribute.MaxEnergy"/>
    public double MaxEnergy { get; }

    /// <inheritdoc cref="BessAttribute.InitialEnergy"/>
    public double InitialEnergy { get; }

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
    public double? FinalEnergy => Values[Parameter.FinalEnergy];

    /// <inheritdoc cref="BessAttribute.EndCondition"/>
    public EndCondition EndCondition => (EndCondition)(Values[Parameter.EndCondition] ?? Ending.Free);

    /// <inheritdoc cref="BessAttribute.MaxCyclesPerDay"/>
    public double? MaxCyclesPerDay => Values[Parameter.MaxCyclesPerDay];

    /// <inheritdoc cref="BessAttribute.SizeEnergyFrom"/>
    public double? SizeEnergyFrom => Values[Parameter.SizeEnergyFrom];

    /// <inheritdoc cref="BessAttribute.SizeChargeFrom"/>
    public double? SizeChargeFrom => Values[Parameter.SizeChargeFrom];

    /// <inheritdoc cref="BessAttribute.SizeDischargeFrom"/>
    public double? SizeDischargeFrom => Values[Parameter.SizeDischargeFrom];

    /// <inheritdoc cref="BessAttribute.DurationHours"/>
    public double? DurationHours => Values[Parameter.DurationHours];

    internal ParameterValues Values { get; }
}
