using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>Pozo's Relax-LP, equations (4): the exact model with switches in [0, 1].</summary>
internal sealed class RelaxLp : IFormulation
{
    public string Summary => "Adds the exact model with its binaries relaxed.";

    public void Describe(Sheet sheet) => new Battery(sheet).SwitchEachDirection();
}
