using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>The convex hull of one step: Extn-LP with ratings clipped to what the step can move.</summary>
internal sealed class HullLp : IFormulation
{
    public string Summary => "Adds the convex hull of each step, the formulation to give to the exact solve.";

    public void Describe(Sheet sheet)
    {
        var b = new Battery(sheet, clipRatings: true);
        b.FitTheStart();
        b.ShareTheRatings();
    }
}
