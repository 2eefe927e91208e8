namespace BessGen.Solving;

/// <summary>
/// Branches on simultaneous pairs by closing one side or the other. It needs no binaries and each node is a few
/// pivots, so on a small problem it is done before a MILP solver has started. It gives up after a fixed effort.
/// </summary>
internal sealed class ShortSearch(Problem problem, Relaxation relaxation, Progress progress, Job job)
{
    private readonly PriorityQueue<int[], double> open = new();

    /// <summary>The lowest bound among the parts that were set aside.</summary>
    private double settled = double.PositiveInfinity;

    public void Run()
    {
        int budget = problem.IsQuadratic ? 100000 : 300;
        open.Enqueue([], progress.Bound);
        while (budget > 0 && !progress.IsOver && open.TryDequeue(out int[]? closed, out double bound))
        {
            for (int[]? next = closed; next is not null; budget--)
                next = Visit(next, ref bound);
            progress.Raise(Math.Min(settled, open.TryPeek(out _, out double lowest) ? lowest : double.PositiveInfinity));
        }
    }

    /// <returns>The child to visit next, if any.</returns>
    private int[]? Visit(int[] closed, ref double bound)
    {
        if (bound < progress.Cutoff)
        {
            job.Work.Nodes++;
            var (result, simultaneous) = relaxation.Solve(closed, 0.25 * progress.Gap);
            bound = Math.Max(bound, result.Bound);
            if (bound < progress.Cutoff && result.Values is { } values && simultaneous.Count > 0)
            {
                var pair = simultaneous.Select(p => relaxation.Pairs[p]).MaxBy(pair => pair.Overlap(values));
                open.Enqueue([.. closed, pair.Larger(values)], bound);
                return [.. closed, pair.Smaller(values)];
            }
        }

        settled = Math.Min(settled, bound);
        return null;
    }
}
