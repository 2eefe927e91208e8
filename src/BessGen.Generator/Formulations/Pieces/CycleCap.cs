using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>
/// The caps on the energy taken out of the store. Any battery may get one at Add, and it may hold for each day.
/// </summary>
internal static class CycleCap
{
    public static void Add(Sheet sheet, Sizes sizes, Scalar etaD)
    {
        var eachCap = sheet.AfterSteps.While("NextCap(out double cycles)");
        var allowed = Scalar.Code("cycles") * sizes.Range;
        eachCap.Row("cycles", "Σ Δ·d/ηd ≤ cycles·(Emax − Emin)", 0 <= allowed, plus: $"PlusDischarged({1 / etaD})");
    }
}
