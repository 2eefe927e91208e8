using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>Pozo's Exact-MILP, equations (1).</summary>
internal sealed class ExactMilp : IFormulation
{
    public string Summary => "Adds the paper's exact model, with two binaries for each step. It needs a MILP solver.";

    public void Describe(Sheet sheet)
    {
        sheet.HasBinaries = true;
        new Battery(sheet).SwitchEachDirection();
    }
}
