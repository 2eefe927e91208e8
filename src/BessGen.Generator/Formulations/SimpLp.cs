using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>Pozo's Simp-LP, equations (2): the common rows alone.</summary>
internal sealed class SimpLp : IFormulation
{
    public string Summary => "Adds the loosest LP, which may charge and discharge at once.";

    public void Describe(Sheet sheet) => _ = new Battery(sheet);
}
