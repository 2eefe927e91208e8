using BessGen.Generator.Rows;
using BessGen.Rules;

namespace BessGen.Generator.Formulations;

/// <summary>The cap on the energy taken out of the store.</summary>
internal static class CycleCap
{
    public static void Add(Battery b)
    {
        var sheet = b.Sheet;
        var sized = b.Sizes.SizesEnergy;
        var largest = sheet.Value(Parameter.MaxEnergy);
        var unsized = sized == Condition.Never ? largest : sized == Condition.Always ? 0 : Scalar.Code($"({sized.Code} ? 0 : {largest})");
        var cycles = sheet.Optional(Parameter.MaxCyclesPerDay) * Scalar.Code("plan.Grid.TotalHours") / 24;
        var allowed = cycles * (b.Sizes.Capacity + unsized - sheet.Value(Parameter.MinEnergy));
        sheet.AfterSteps.Row("cycles", "Σ Δ·d/ηd ≤ cycles·(E − Emin)", 0 <= allowed, sheet.Gives(Parameter.MaxCyclesPerDay), discharged: 1 / b.EtaD);
    }
}
