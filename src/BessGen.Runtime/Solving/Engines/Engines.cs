using BessGen.Rules;
using Google.OrTools.ModelBuilder;

namespace BessGen.Solving;

/// <summary>Chooses a solver, and refuses one that would ignore a part of the model and still report an optimum.</summary>
internal static class Engines
{
    private static readonly string[] LpOnly = ["glop", "pdlp", "clp", "highs_lp", "glpk_lp", "gurobi_lp", "cplex_lp", "xpress_lp"];
    private static readonly string[] Quadratic = ["pdlp", "scip", "gurobi"];
    private static readonly string[] General = ["scip", "gurobi"];
    private static readonly string[] WithDuals = ["glop", "pdlp"];

    public static void CheckFit(Problem problem, Job job)
    {
        if (job.WantsDuals && (problem.IsQuadratic || problem.Extras is not null))
            throw new ArgumentException("Duals need a linear objective and no enforced constraints.");
        if (job.Solver is not { } name)
            return;

        using var probe = new ModelSolverHelper(name);
        string? why =
            !probe.SolverIsSupported() ? "is not in this build of OR-Tools, or cannot take a ModelBuilder model; use highs, glop, pdlp or scip"
            : name is "sat" or "cp_sat" or "cp-sat" or "bop" ? "treats every variable as an integer; use highs or scip"
            : Objection(name, problem, job);
        if (why is not null)
            throw new BessException(RuleIds.UnfitSolver, null, $"The solver {name} {why}", nameof(SolveOptions.Solver));
    }

    /// <summary>The chosen solver where it can do the job, and else the best one for it.</summary>
    /// <param name="problem">The problem, which the engine does not change.</param>
    /// <param name="job">The call.</param>
    /// <param name="pairs">The pairs that the answer will keep apart, or null for a model that is solved as written.</param>
    public static IEngine Create(Problem problem, Job job, Pair[]? pairs = null)
    {
        bool hasIntegers = problem.HasIntegers, needsDuals = job.WantsDuals && !hasIntegers;
        string? name = job.Solver is { } chosen && Objection(chosen, problem, job) is null && (!needsDuals || WithDuals.Contains(chosen)) ? chosen : null;
        if (name is null && (problem.Extras is not null || (problem.IsQuadratic && hasIntegers && pairs is null)))
            name = "scip";
        if (name is null or "highs" or "highs_lp" && HasHighs(job))
            return problem.IsQuadratic ? new TangentEngine(problem, pairs ?? [], job) : new HighsEngine(problem, job);
        return new OrToolsEngine(problem, name ?? (hasIntegers ? "scip" : problem.IsQuadratic ? "pdlp" : "glop"), job);
    }

    private static bool HasHighs(Job job) => job.Tuning.UseNativeHighs && Highs.IsAvailable;

    private static string? Objection(string name, Problem problem, Job job) =>
        problem.HasIntegers && (LpOnly.Contains(name) || name.EndsWith("linear_programming", StringComparison.Ordinal))
            ? "is LP-only, and would drop the model's integers silently; use highs or scip"
        : problem.Extras is not null && !General.Contains(name) ? "cannot take enforced constraints or imported quadratic terms; use scip"
        : problem.IsQuadratic && !Quadratic.Contains(name) && !(name is "highs" or "highs_lp" && HasHighs(job))
            ? "cannot take a least-squares objective; use highs, pdlp or scip"
        : null;
}
