using BessGen.Generator.Rows;

namespace BessGen.Generator.Formulations;

/// <summary>A list of variables and rows. The class is named as its attribute is.</summary>
internal interface IFormulation
{
    /// <summary>The doc comment of the generated Add method.</summary>
    string Summary { get; }

    void Describe(Sheet sheet);
}

internal static class Catalog
{
    private static readonly IFormulation[] All =
        [new ExactMilp(), new SimpLp(), new NaAlLp(), new RelaxLp(), new ExtnLp(), new HullLp(), new TightMilp(), new RobustLp()];

    public static IFormulation Find(string name) => All.First(formulation => formulation.GetType().Name == name);
}
