using BessGen.Generator.Rows;
using BessGen.Rules;
using static BessGen.Generator.Rows.Scalar;

namespace BessGen.Generator.Formulations;

/// <summary>
/// The limit on the change in net power, p = d − c, from the middle of one step to the middle of the next.
/// </summary>
internal static class Ramps
{
    public static void Add(Battery b) => Add(b.Sheet, "step", (b.C, b.D), (b.C, b.D));

    /// <summary>Leads from each step or day to the next.</summary>
    /// <param name="each">The local that describes the step or day.</param>
    /// <param name="first">Its first powers.</param>
    /// <param name="last">Its last powers.</param>
    public static void Add(Sheet sheet, string each, (Linear C, Linear D) first, (Linear C, Linear D) last)
    {
        var given = sheet.Gives(Parameter.MaxRampPerHour);
        if (given == Condition.Never)
            return;

        var ramp = sheet.Optional(Parameter.MaxRampPerHour);
        var before = sheet.Previous("dBefore", last.D, Linear.Variable("w.DischargeBefore"))
            - sheet.Previous("cBefore", last.C, Linear.Variable("w.ChargeBefore"));
        var follows = (first.D - first.C).IsNear(before + Code($"{each}.PowerBefore"), ramp * Code($"{each}.RampHours"));
        sheet.EachStep.Row("ramp", "|p − p[t−1]| ≤ R·(Δ[t−1] + Δ)/2", follows, new($"{each}.RampHours > 0"));

        var opening = Linear.Variable("w.FirstDischarge") - Linear.Variable("w.FirstCharge");
        var wraps = given & sheet.Ends(Ending.Cyclic, nameof(Ending.Cyclic)).Narrowed("w.WrapHours > 0");
        sheet.AfterSteps.Row("rampRound", "|p[0] − p[T−1]| ≤ R·(Δ[T−1] + Δ[0])/2",
            opening.IsNear(before, ramp * Code("w.WrapHours")), wraps);
    }
}
