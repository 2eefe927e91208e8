using BessGen.Solving.Control;
using BessGen.Solving.Engines;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>
/// Gives PDLP a short try at a small QP that will most likely need one solve. There it is twice as fast as tangents and
/// more precise. It cannot start warm or be interrupted, and is slow on long horizons, so tangents do the rest.
/// </summary>
internal static class SmallQp
{
    private const int MostColumns = 2000;
    private const int MostIterations = 5000;

    /// <returns>The proven optimum, or null.</returns>
    public static Result? TrySolve(Problem problem, Pair[] pairs, Tolerance gap, Job job)
    {
        bool isFleet = pairs.Length > problem.Squared.Count;
        bool isSmall = problem is { Squared.Count: > 0, HasLogic: false, Columns: <= MostColumns, HasIntegers: false };
        if (job.Solver is not null || job.IsStrict || isFleet || !isSmall)
            return null;

        using var engine = new OrToolsEngine(problem, "pdlp", job) { IterationLimit = MostIterations };
        return engine.Solve(gap) is { Status: SolutionStatus.Optimal, Values: { } values } result
            && gap.Proves(result.Objective, result.Bound) && !Array.Exists(pairs, pair => pair.IsSimultaneous(values))
            ? result
            : null;
    }
}
