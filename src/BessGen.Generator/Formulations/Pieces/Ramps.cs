using BessGen.Generator.Rows;
using BessGen.Rules;
using static BessGen.Generator.Rows.Scalar;

namespace BessGen.Generator.Formulations;

/// <summary>The limit on the change in net power, p = d − c, from the middle of one step to the middle of the next.</summary>
internal static class Ramps
{
    public static void Add(Battery b)
    {
        var sheet = b.Sheet;
        var given = sheet.Gives(Parameter.MaxRampPerHour);
        if (given == Condition.Never)
            return;

        var ramp = sheet.Optional(Parameter.MaxRampPerHour);
        var last = b.Previous("dBefore", b.D, Linear.Variable("w.DischargeBefore")) - b.Previous("cBefore", b.C, Linear.Variable("w.ChargeBefore"));
        var follows = (b.D - b.C).IsNear(last + Code("step.PowerBefore"), ramp * Code("step.RampHours"));
        b.Step.Row("ramp", "|p − p[t−1]| ≤ R·(Δ[t−1] + Δ)/2", follows, new("step.RampHours > 0"));

        var first = Linear.Variable("w.FirstDischarge") - Linear.Variable("w.FirstCharge");
        var wraps = given & sheet.Ends(Ending.Cyclic, nameof(Ending.Cyclic)).Narrowed("plan.WrapHours > 0");
        sheet.AfterSteps.Row("rampRound", "|p[0] − p[T−1]| ≤ R·(Δ[T−1] + Δ[0])/2", first.IsNear(last, ramp * Code("plan.WrapHours")), wraps);
    }
}
