using BessGen.Wiring;

namespace BessGen.Solving;

/// <summary>The way from a user's model to a solution: copy, scale, solve, and put the answer back in the user's terms.</summary>
internal static class Pipeline
{
    public static Solution Run(ModelHost host, Func<Problem> read, IReadOnlyList<Square> squares, IEnumerable<StorageBlock> blocks, Job job)
    {
        var layouts = ExactBlocks.Check(host, blocks);
        var problem = read();
        var (columns, rows) = (problem.Columns, problem.Rows);
        Square.AddAll(problem, squares, Pair.Of(layouts));
        var switches = ExactBlocks.RelaxSwitches(problem, layouts);
        Engines.CheckFit(problem, job);

        var scaling = Scaling.Apply(problem, host.Blocks);
        var pairs = Pair.Measure(problem, Pair.Of(layouts), scaling);
        var result = scaling.Undo(problem.HasEmptyRange() ? Result.Infeasible : Solve(problem, pairs, job));
        if (result.Values is not null)
            ExactBlocks.SetSwitches(result.Values, switches);

        double sign = problem.IsMaximised ? -1 : 1;
        result = result with
        {
            Objective = (sign * result.Objective) + 0.0,
            Bound = (sign * result.Bound) + 0.0,
            Values = result.Values?[..columns],
            Duals = job.WantsDuals ? result.Duals?.Take(rows).Select(dual => (sign * dual) + 0.0).ToArray() : null,
        };
        job.Work.Elapsed = job.Elapsed;
        return new Solution(host, result, job.Work);
    }

    private static Result Solve(Problem problem, Pair[] pairs, Job job)
    {
        var result = ExactSolve.Run(problem, pairs, job);
        if (result.Status != SolutionStatus.Unbounded)
            return result;

        // Battery variables are bounded, so the model is unbounded exactly if it has any solution at all.
        var any = ExactSolve.Run(problem.WithoutObjective(), pairs, job);
        return any.Values is not null ? result : any.Status == SolutionStatus.Infeasible ? any : Result.Stopped(any.Stop == StopReason.None ? StopReason.SolverFailed : any.Stop);
    }
}
