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
        var (root, simultaneous) = relaxation.SolveRoot();
        search.Root = root;
        search.Raise(root.Bound);
        if (!search.IsWindow)
            job.Work.SimultaneousSteps = simultaneous.Count;
        if (root.Values is not { } values || search.IsOver)
            return root.Status != SolutionStatus.Unbounded;

        search.Enter("Repair");
        if (!problem.IsQuadratic && search.Planner?.Invoke(values) is { } planned)
            relaxation.Repair(simultaneous.Select(p => pairs[p].Smaller(planned)), guide: planned);
        if (!search.IsOver)
            relaxation.Repair(simultaneous.Select(p => pairs[p].Smaller(values)));
        if (problem.IsQuadratic || problem.Extras is not null)
        {
            // Here the root is not finished: its envelope cuts need the cutoff that the repair has just given.
            Branch(relaxation, null, int.MaxValue, search, job);
            return true;
        }

        var cutRoot = (root, simultaneous);
        if (!search.IsOver && search.Batteries is { } batteries && relaxation.IsWarm)
            cutRoot = PriceRounds.Run(problem, relaxation, batteries, cutRoot, search);
        if (!search.IsOver && !search.IsWindow && job.Tuning.UseWindows && root.Duals is not null)
            WindowBound.Run(problem, relaxation, root, simultaneous, search, job);
        Branch(relaxation, cutRoot, LinearNodes, search, job);
        return true;
    }

    private static void Branch(Relaxation relaxation, (Result, List<int>)? root, int nodes, Search search, Job job)
    {
        if (search.IsOver || !job.Tuning.UseSearch || !relaxation.IsWarm)
            return;
        search.Enter("Search");
        new ShortSearch(relaxation, search, job).Run(nodes, root);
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
