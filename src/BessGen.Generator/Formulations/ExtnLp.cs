using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>Pozo's Extn-LP, equations (5).</summary>
internal sealed class ExtnLp : IFormulation
{
    public string Summary => "Adds the paper's tightest LP.";

    public void Describe(Sheet sheet)
    {
        var b = new Battery(sheet);
        b.FitTheStart();
        b.ShareTheRatings();
    }
}
