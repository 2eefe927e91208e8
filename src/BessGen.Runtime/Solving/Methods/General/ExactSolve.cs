using BessGen.Solving.Control;
using BessGen.Solving.Engines;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>Tries the cheapest proof first: the relaxation, a repair, windows, a short search, and only then binaries.</summary>
internal static class ExactSolve
{
    // Past this, a MILP solver's cuts repay its start. With squares they never do, since it cannot see the fleet's envelope.
    private const int LinearNodes = 300;

    // The gap is for searches. A model without integers is simply solved.
    private const double ContinuousGap = 1e-6;

    // With squares neither the search nor the polish after it is exact, so they share the gap.
    private const double MiqpShare = 0.8;
    private const double PolishShare = 0.1;

    /// <returns>False if the relaxation has no bound.</returns>
    public static bool Run(Problem problem, Pair[] pairs, Search search, Job job)
    {
        if (SmallQp.TrySolve(problem, pairs, search.Gap, job) is { } quick)
        {
            search.Root = quick;
            search.Offer(quick, []);
            search.Raise(quick.Bound);
            return true;
        }

        if (pairs.Length == 0)
            return AsWritten(problem, search, job);
        if (!problem.HasIntegers && !WithoutBinaries(problem, pairs, search, job))
            return false;
        return search.IsOver || new BinaryRounds(problem, pairs, search, job).Run();
    }

    private static bool WithoutBinaries(Problem problem, Pair[] pairs, Search search, Job job)
    {
        search.Enter("Relaxation");
        using var relaxation = new Relaxation(problem, pairs, search, job);
        var (root, simultaneous) = relaxation.Solve([], 0.25 * search.Gap);
        search.Root = root;
        search.Raise(root.Bound);
        if (!search.IsWindow)
            job.Work.SimultaneousSteps = simultaneous.Count;
        if (root.Values is not { } values || search.IsOver)
            return root.Status != SolutionStatus.Unbounded;

        search.Enter("Repair");
        relaxation.Repair(simultaneous.Select(p => pairs[p].Smaller(values)));
        bool isLinear = !problem.IsQuadratic && problem.Extras is null;
        if (!search.IsOver && !search.IsWindow && job.Tuning.UseWindows && root.Duals is not null && isLinear)
            WindowBound.Run(problem, relaxation, root, simultaneous, search, job);
        if (search.IsOver || !job.Tuning.UseSearch || !relaxation.IsWarm)
            return true;

        // A root with squares is not finished: its envelope cuts need the cutoff that the repair has just given.
        search.Enter("Search");
        new ShortSearch(relaxation, search, job).Run(isLinear ? LinearNodes : int.MaxValue, isLinear ? (root, simultaneous) : null);
        return true;
    }

    private static bool AsWritten(Problem problem, Search search, Job job)
    {
        search.Enter(problem.HasIntegers ? "Binaries" : "Relaxation");
        var precise = search.Gap with { Relative = Math.Min(search.Gap.Relative, job.WantsDuals ? 0 : ContinuousGap) };
        Result result;
        using (var engine = EngineChoice.Create(problem, job, watch: search.Listener))
            result = search.Note(engine.Solve(problem.HasIntegers ? (problem.IsQuadratic ? MiqpShare : 1) * search.Gap : precise));
        search.Raise(result.Bound);
        if (!problem.HasIntegers)
            search.Root = result;
        if (result.Values is not { } values)
            return result.Status != SolutionStatus.Unbounded;

        // A binary of 1e-6 lets some power through, and duals exist only with the integers fixed.
        if (problem.HasIntegers && problem.Extras is null)
        {
            using var fixedIntegers = problem.WithIntegersFixed(values);
            using var engine = EngineChoice.Create(fixedIntegers, job);
            if (engine.Solve(PolishShare * precise) is { Status: SolutionStatus.Optimal } polished)
                result = polished;
        }

        search.Offer(result, []);
        return true;
    }
}
