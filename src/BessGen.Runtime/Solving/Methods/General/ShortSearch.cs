using BessGen.Solving.Control;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>
/// Branches on simultaneous pairs by closing one side or the other. It needs no binaries and each node is a few
/// pivots, so on a small problem it is done before a MILP solver has started.
/// </summary>
internal sealed class ShortSearch(Relaxation relaxation, Search search, Job job)
{
    private readonly PriorityQueue<Node, double> open = new();
    private readonly PseudoCosts costs = new();

    /// <summary>The lowest bound among the parts that were set aside.</summary>
    private double settled = double.PositiveInfinity;

    /// <param name="nodes">The most nodes to visit.</param>
    /// <param name="root">The solved root, or null to solve it here.</param>
    public void Run(int nodes, (Result, List<int>)? root)
    {
        // Another method's bound would hide what each branch gains.
        open.Enqueue(new Node([], double.NegativeInfinity, 0) { Solved = root }, double.NegativeInfinity);
        while (nodes > 0 && !search.IsOver && open.TryDequeue(out var node, out _))
        {
            // Going down to a leaf keeps the basis warm, and finds real solutions on the way.
            for (; node is not null; nodes--)
                node = Visit(node);
            search.Raise(Math.Min(settled, open.TryPeek(out _, out double lowest) ? lowest : double.PositiveInfinity));
        }
    }

    /// <returns>The child to visit next, if any.</returns>
    private Node? Visit(Node node)
    {
        double bound = node.Bound;
        if (bound < search.Cutoff)
        {
            job.Work.Nodes++;
            var (result, simultaneous) = node.Solved ?? relaxation.Solve(node.Closed, 0.25 * search.Gap);
            bound = Math.Max(bound, result.Bound);
            if (node.Closed.Length > 0 && double.IsFinite(bound))
                costs.Record(node.Closed[^1], node.Removed, bound - node.Bound);
            if (bound < search.Cutoff && result.Values is { } values && simultaneous.Count > 0)
            {
                var pair = simultaneous.Select(p => relaxation.Pairs[p]).MaxBy(pair => Promise(pair, values));
                int first = pair.Smaller(values), second = pair.Larger(values);
                open.Enqueue(new Node([.. node.Closed, second], bound, values[second]), bound);
                return new Node([.. node.Closed, first], bound, values[first]);
            }
        }

        settled = Math.Min(settled, bound);
        return null;
    }

    /// <summary>Early burning can mostly be matched by real cycling later on, so late steps move the bound more.</summary>
    private double Promise(Pair pair, double[] values) =>
        costs.Expected(pair.Charge, values) * costs.Expected(pair.Discharge, values) * Math.Pow(pair.Lateness, 3);

    /// <param name="Closed">The columns held at 0.</param>
    /// <param name="Bound">The parent's bound.</param>
    /// <param name="Removed">The parent's value of the last closed column.</param>
    private sealed record Node(int[] Closed, double Bound, double Removed)
    {
        public (Result, List<int>)? Solved { get; init; }
    }
}
