using BessGen.Generator.Rows;
using BessGen.Rules;
using static BessGen.Generator.Rows.Scalar;

namespace BessGen.Generator.Formulations;

/// <summary>
/// The capacity and ratings that are variables, and the energies that are shares of that capacity. All other rows use
/// the widest limits of any size, which are valid for every other.
/// </summary>
internal sealed class Sizes
{
    public Sizes(Sheet sheet)
    {
        var section = sheet.BeforeSteps;
        SizesEnergy = sheet.Gives(Parameter.SizeEnergyFrom);
        SizesCharge = sheet.Gives(Parameter.SizeChargeFrom);
        SizesDischarge = sheet.Gives(Parameter.SizeDischargeFrom);
        Capacity = SizesEnergy == Condition.Never ? 0 : section.Variable("capacity", "EnergyCapacity");
        ChargeRating = SizesCharge == Condition.Never ? 0 : section.Variable("chargeRating", "ChargeRating");
        DischargeRating = SizesDischarge == Condition.Never ? 0 : section.Variable("dischargeRating", "DischargeRating");

        var tied = sheet.Gives(Parameter.DurationHours);
        var duration = sheet.Optional(Parameter.DurationHours);
        HasOneRating = tied & SizesCharge & SizesDischarge;
        section.Row("chargeDuration", "E = hours·Pc", Capacity.Is(duration * ChargeRating), tied & SizesCharge);
        section.Row("dischargeDuration", "E = hours·Pd", Capacity.Is(duration * DischargeRating), tied & SizesDischarge);

        var floorIsShare = sheet.Gives(Parameter.MinStateOfCharge);
        SizesFloor = SizesEnergy & floorIsShare;
        Floor = Where(floorIsShare | sheet.Gives(Parameter.MinEnergy), "plan.FixedFloor", 0)
            + (Where(floorIsShare, "plan.FloorShare", 0) * Capacity);
        Ceiling = Where(sheet.Gives(Parameter.MaxStateOfCharge), "plan.CeilingShare", 1) * Capacity;
        LimitStart(sheet);

        static Scalar Where(Condition possible, string code, double otherwise) =>
            possible == Condition.Never ? otherwise : Code(code);
    }

    public Condition SizesEnergy { get; }

    public Condition SizesCharge { get; }

    public Condition SizesDischarge { get; }

    /// <summary>Whether the floor is a share of a capacity that is a variable.</summary>
    public Condition SizesFloor { get; }

    /// <summary>Whether a duration makes both ratings one and the same.</summary>
    public Condition HasOneRating { get; }

    public Linear Capacity { get; }

    public Linear ChargeRating { get; }

    public Linear DischargeRating { get; }

    /// <summary>The battery's own floor, sized or not.</summary>
    public Linear Floor { get; }

    /// <summary>The ceiling of a capacity that is a variable.</summary>
    public Linear Ceiling { get; }

    /// <summary>From floor to ceiling, sized or not.</summary>
    public Linear Range => Code("plan.FixedRange") + (Code("plan.RangeShare") * Capacity);

    /// <summary>The least that the energy at the start of a step can be, for the size built.</summary>
    public Linear StartFloor => (Code("step.Retained") * Floor) - Code("step.Undershoot");

    /// <summary>The most that it can be.</summary>
    public Linear StartCeiling => Ceiling + Code("step.Overshoot");

    public void Limit(Battery b)
    {
        b.Step.Row("builtEnergy", "e ≤ E", b.E + b.Lift <= Ceiling + Battery.OverCeiling, SizesEnergy);
        b.Step.Row("builtFloor", "e ≥ share·E", b.E >= Floor + Battery.UnderFloor, SizesFloor);
        b.Step.Row("builtCharge", "c ≤ Pc, as built", b.C <= ChargeRating, SizesCharge);
        b.Step.Row("builtDischarge", "d ≤ Pd, as built", b.D <= DischargeRating, SizesDischarge);
    }

    private void LimitStart(Sheet sheet)
    {
        var section = sheet.BeforeSteps;
        var (start, inside) = (Battery.StartVariable, Battery.Initial - Code("plan.StartOutside"));
        var startsAtShare = (SizesEnergy & sheet.Gives(Parameter.InitialStateOfCharge)).Narrowed("plan.StartShare > 0");
        section.Row("startFits", "E0 ≤ E", inside <= Ceiling, SizesEnergy);
        section.Row("startFloor", "E0 ≥ share·E", inside >= Floor, SizesFloor);
        section.Row("startHalfFull", "E0 = (Emin + E)/2", start.Is(0.5 * (Ceiling + Floor)),
            SizesEnergy.Narrowed("plan.StartsHalfFull"));
        section.Row("startShare", "E0 = share·E", start.Is(Code("plan.StartShare") * Capacity), startsAtShare);
    }
}
