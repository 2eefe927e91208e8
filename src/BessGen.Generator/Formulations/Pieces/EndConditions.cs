using BessGen.Generator.Rows;
using BessGen.Rules;
using static BessGen.Generator.Rows.Scalar;

namespace BessGen.Generator.Formulations;

/// <summary>The rows on the energy after the last step. The gap is 0 unless the end has given way.</summary>
internal static class EndConditions
{
    public static void Add(Sheet sheet, Sizes sizes, Linear final)
    {
        var (section, gap) = (sheet.AfterSteps, Code("plan.EndGap"));
        var isShare = sheet.Gives(Parameter.FinalStateOfCharge);
        var target = Code("plan.FixedFinal") + (isShare == Condition.Never ? 0 : Code("plan.FinalShare") * sizes.Capacity);
        var hasTarget = isShare == Condition.Never
            ? sheet.Gives(Parameter.FinalEnergy)
            : new("plan.Parameters.FinalEnergy.HasValue");
        section.Row("end", "e[T−1] = FinalEnergy", final.Is(target + gap), hasTarget);
        section.Row("end", "e[T−1] ≥ E0", final >= Battery.Initial + gap,
            sheet.Ends(Ending.AtLeastInitial, nameof(Ending.AtLeastInitial)));
        section.Row("end", "e[T−1] = E0", final.Is(Battery.StartVariable + gap),
            sheet.Ends(Ending.Cyclic, nameof(Ending.Cyclic)));
    }
}
