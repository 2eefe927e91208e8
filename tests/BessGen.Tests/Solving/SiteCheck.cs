namespace BessGen.Tests;

/// <summary>Solves a disguised site, and holds the answer to the plain site's optimum by SCIP.</summary>
internal static class SiteCheck
{
    // The gap of 1e-6, and SCIP's own rounding, on costs of which one term is about 100.
    private const double Allowed = 2e-6;
    private const double Term = 100;

    /// <summary>Fails on any wrong answer. One that is merely unproven passes.</summary>
    public static Solution Run(int seed, Extras extras, Ways ways, SolveOptions? options = null)
    {
        using var site = new RandomSite(seed, extras, ways);
        var solution = site.Model.SolveExact(options ?? new());
        string what = $"Seed {seed}, {ways}: {solution}; {solution.Work}";
        if (RandomSite.Optimum(seed, extras) is not { } optimum)
        {
            // Only a supply that is meant to go unused can give such a site a solution.
            Assert.True(!solution.HasSolution || ways.HasFlag(Ways.Penalties), what);
            return solution;
        }

        what += $"; the optimum is {optimum * site.Money}";
        double slack = Allowed * Math.Max(Term, Math.Abs(optimum));
        Assert.True(solution.Bound / site.Money <= optimum + slack, what);
        Assert.True(solution.Status is not (SolutionStatus.Infeasible or SolutionStatus.Unbounded), what);
        if (!solution.HasSolution)
            return solution;

        double cost = solution.Objective / site.Money;
        Assert.True(cost >= optimum - slack, what);
        Assert.True(solution.Status != SolutionStatus.Optimal || cost <= optimum + slack, what);
        Assert.InRange(solution.MaxViolation, 0, 1e-6);
        Assert.All(site.Model.Blocks, block => Assert.True(block.Read(solution).Audit() is { IsExact: true, IsRealizable: true }, what));
        return solution;
    }

    public static bool IsProven(this Solution solution) => solution.Status is SolutionStatus.Optimal or SolutionStatus.Infeasible;
}
