using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>An exact model with one binary for each step, whose relaxation is HullLp.</summary>
internal sealed class TightMilp : IFormulation
{
    public string Summary => "Adds the exact model with one binary for each step. It needs a MILP solver.";

    public void Describe(Sheet sheet)
    {
        sheet.HasBinaries = true;
        var b = new Battery(sheet, clipRatings: true);
        b.FitTheStart();
        var u = b.Step.Variable("u", "IsCharging");
        b.Step.Row("chargeMode", "c ≤ Pc·u", b.C <= b.Pc * u);
        b.Step.Row("dischargeMode", "d ≤ Pd·(1 − u)", b.D <= b.Pd * (1 - u));
    }
}
