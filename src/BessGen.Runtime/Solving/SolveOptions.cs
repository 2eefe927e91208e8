namespace BessGen;

/// <summary>How <see cref="BessSolver"/> solves.</summary>
public sealed class SolveOptions
{
    /// <summary>An OR-Tools solver such as highs, glop, pdlp or scip. Null takes the best for the model.</summary>
    public string? Solver { get; set; }

    /// <summary>The relative gap between objective and bound that counts as optimal. Defaults to 1e-6.</summary>
    public double Gap { get; set; } = 1e-6;

    /// <summary>The time after which the best answer so far is returned. Null means no limit.</summary>
    public TimeSpan? TimeLimit { get; set; }

    /// <summary>Whether to give duals, with the integers and the batteries' modes fixed. Needs a linear objective.</summary>
    public bool Duals { get; set; }

    /// <summary>Lets benchmarks and tests switch parts of the exact solve off.</summary>
    internal Solving.Tuning Tuning { get; set; } = new();
}
