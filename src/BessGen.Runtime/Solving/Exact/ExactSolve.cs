namespace BessGen.Solving;

/// <summary>Tries the cheapest proof first: the relaxation, a repair, windows, a short search, and only then binaries.</summary>
internal static class ExactSolve
{
    // Past this, a MILP solver's cuts repay its start. With squares they never do, since it cannot see the fleet's envelope.
    private const int LinearNodes = 300;

    public static Result Run(Problem problem, Pair[] pairs, Job job)
    {
        if (SmallQp.TrySolve(problem, pairs, job) is { } quick)
            return quick;
        if (pairs.Length == 0)
            return AsWritten(problem, job);
        var progress = new Progress(job.Gap with { Absolute = TangentEngine.Noise(problem) }, job);
        return Run(problem, pairs, progress, job, isWindow: false) ? progress.ToResult() : Result.Unbounded;
    }

    /// <returns>False if the relaxation has no bound.</returns>
    public static bool Run(Problem problem, Pair[] pairs, Progress progress, Job job, bool isWindow)
    {
        if (!problem.HasIntegers && !WithoutBinaries(problem, pairs, progress, job, isWindow))
            return false;
        return progress.IsOver || new BinaryRounds(problem, pairs, progress, job).Run();
    }

    private static bool WithoutBinaries(Problem problem, Pair[] pairs, Progress progress, Job job, bool isWindow)
    {
        using var relaxation = new Relaxation(problem, pairs, progress, job);
        var (root, simultaneous) = relaxation.Solve([], 0.25 * progress.Gap);
        progress.Raise(root.Bound);
        if (!isWindow)
            job.Work.SimultaneousSteps = simultaneous.Count;
        if (root.Values is not { } values || progress.IsOver)
            return root.Status != SolutionStatus.Unbounded;

        relaxation.Repair(simultaneous.Select(p => pairs[p].Smaller(values)));
        if (!progress.IsOver && !isWindow && job.Tuning.UseWindows && root.Duals is not null && !problem.IsQuadratic && problem.Extras is null)
            WindowBound.Run(problem, relaxation, root, simultaneous, progress, job);
        if (!progress.IsOver && job.Tuning.UseSearch && relaxation.IsWarm)
            new ShortSearch(relaxation, progress, job).Run(problem.IsQuadratic ? int.MaxValue : LinearNodes);
        return true;
    }

    private static Result AsWritten(Problem problem, Job job)
    {
        // The gap is for searches. A model without integers is simply solved.
        var precise = new Tolerance(Math.Min(job.Gap.Relative, 1e-6), 0);
        Result result;
        using (var engine = Engines.Create(problem, job))
            result = engine.Solve(problem.HasIntegers ? job.Gap : precise);
        if (result.Values is not { } values || !problem.HasIntegers)
            return result;

        // A binary of 1e-6 lets some power through, and duals exist only with the integers fixed.
        if (job.WantsDuals || problem.IsInteger.Where((isInteger, j) => isInteger && Math.Abs(values[j] - Math.Round(values[j])) > 1e-9).Any())
        {
            using var engine = Engines.Create(problem.WithIntegersFixed(values), job);
            if (engine.Solve(precise) is { Status: SolutionStatus.Optimal } polished)
                return result with { Values = polished.Values, Duals = polished.Duals, Objective = polished.Objective, Bound = Math.Min(result.Bound, polished.Objective) };
        }

        return result;
    }
}
