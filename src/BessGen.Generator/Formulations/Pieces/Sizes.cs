using BessGen.Generator.Rows;
using BessGen.Rules;

namespace BessGen.Generator.Formulations;

/// <summary>The capacity and ratings that are variables. All other rows use the largest size, which is valid for every smaller one.</summary>
internal sealed class Sizes
{
    private readonly Condition sizesCharge;
    private readonly Condition sizesDischarge;
    private readonly Linear dischargeRating;

    public Sizes(Sheet sheet)
    {
        var section = sheet.BeforeSteps;
        SizesEnergy = sheet.Gives(Parameter.SizeEnergyFrom);
        sizesCharge = sheet.Gives(Parameter.SizeChargeFrom);
        sizesDischarge = sheet.Gives(Parameter.SizeDischargeFrom);
        Capacity = SizesEnergy == Condition.Never ? 0 : section.Variable("capacity", "EnergyCapacity");
        ChargeRating = sizesCharge == Condition.Never ? 0 : section.Variable("chargeRating", "ChargeRating");
        dischargeRating = sizesDischarge == Condition.Never ? 0 : section.Variable("dischargeRating", "DischargeRating");

        var tied = sheet.Gives(Parameter.DurationHours);
        var duration = sheet.Optional(Parameter.DurationHours);
        HasOneRating = tied & sizesCharge & sizesDischarge;
        section.Row("chargeDuration", "E = hours·Pc", Capacity.Is(duration * ChargeRating), tied & sizesCharge);
        section.Row("dischargeDuration", "E = hours·Pd", Capacity.Is(duration * dischargeRating), tied & sizesDischarge);
        section.Row("startFits", "E0 ≤ E", Battery.Initial <= Capacity, SizesEnergy);
        section.Row("startHalfFull", "E0 = (Emin + E)/2", Battery.StartVariable.Is(0.5 * (Capacity + sheet.Value(Parameter.MinEnergy))), SizesEnergy == Condition.Never ? Condition.Never : new("plan.StartsHalfFull"));
    }

    public Condition SizesEnergy { get; }

    /// <summary>Whether a duration makes both ratings one and the same.</summary>
    public Condition HasOneRating { get; }

    public Linear Capacity { get; }

    public Linear ChargeRating { get; }

    public void Limit(Battery b)
    {
        b.Step.Row("builtEnergy", "e ≤ E", b.E <= Capacity, SizesEnergy);
        b.Step.Row("builtCharge", "c ≤ Pc, as built", b.C <= ChargeRating, sizesCharge);
        b.Step.Row("builtDischarge", "d ≤ Pd, as built", b.D <= dischargeRating, sizesDischarge);
    }
}
