using BessGen.Generator.Rows;
using BessGen.Rules;
using static BessGen.Generator.Rows.Scalar;

namespace BessGen.Generator.Formulations;

/// <summary>
/// Power that falls off towards full or empty. The rows use the end energy, which is safe throughout the step. The
/// rules admit only sizes at which the slope is one number.
/// </summary>
internal static class Tapers
{
    public static void Add(Battery b)
    {
        var (sheet, sizes) = (b.Sheet, b.Sizes);
        if (sheet.Gives(Parameter.ChargeTaperStart) != Condition.Never)
            sheet.BeforeSteps.Number("chargeSlope", Code("plan.ChargeTaperSlope"));
        LimitCharge(b, "chargeTaper", b.E + b.Lift);

        var given = sheet.Gives(Parameter.DischargeTaperStart);
        if (given == Condition.Never)
            return;
        var slope = sheet.BeforeSteps.Number("dischargeSlope", Code("plan.DischargeTaperSlope"));
        var rating = sizes.DischargeRating + sizes.SizesDischarge.Choose(0, sheet.Value(Parameter.MaxDischarge));
        var limit = (sheet.Optional(Parameter.DischargeShareWhenEmpty) * rating)
            + (slope * (b.E - sizes.Floor - Battery.UnderFloor));
        b.Step.Row("dischargeTaper", "d ≤ Pd·(f + (1 − f)·(e − Emin)/(κ·E − Emin))", b.D <= limit, given);
    }

    /// <summary>Holds the charge to the taper at some energy that the battery may have at the end of the step.</summary>
    public static void LimitCharge(Battery b, string name, Linear energy)
    {
        var (sheet, sizes) = (b.Sheet, b.Sizes);
        var rating = sizes.ChargeRating + sizes.SizesCharge.Choose(0, sheet.Value(Parameter.MaxCharge));
        var full = sizes.Capacity + sizes.SizesEnergy.Choose(0, sheet.Value(Parameter.MaxEnergy));
        var limit = (sheet.Optional(Parameter.ChargeShareWhenFull) * rating)
            + (Code("chargeSlope") * (full + Battery.OverCeiling - energy));
        b.Step.Row(name, "c ≤ Pc·(f + (1 − f)·(1 − e/E)/(1 − κ))", b.C <= limit, sheet.Gives(Parameter.ChargeTaperStart));
    }
}
