using BessGen.Solving.Control;
using BessGen.Solving.Steps;

namespace BessGen.Solving.Methods.Fleet;

/// <summary>Branches on a battery's direction in one step, and settles the prices again in each part.</summary>
/// <param name="roster">The batteries.</param>
/// <param name="market">Their prices, with nothing closed.</param>
/// <param name="job">The call.</param>
/// <param name="cutoff">The market's cost from which a part holds nothing worth finding.</param>
/// <param name="offer">Takes the mixes when all are real.</param>
internal sealed class PriceTree(Roster roster, Market market, Job job, Func<double> cutoff, Action offer)
{
    private const int MostRounds = 30;

    // A part is branched on once its bound could gain no more than this share of the way to the cutoff.
    private const double WorthRefining = 0.25;

    private readonly PriorityQueue<Node, double> open = new();

    /// <summary>The lowest bound among the parts that were set aside.</summary>
    private double settled = double.PositiveInfinity;

    public bool IsDone => open.Count == 0;

    public double Bound => Math.Min(settled, open.TryPeek(out _, out double lowest) ? lowest : double.PositiveInfinity);

    public void Begin(double bound) => open.Enqueue(new Node(market.Save(), null, default, bound), bound);

    /// <summary>Goes down from the open part of lowest bound to a leaf.</summary>
    public void Plunge()
    {
        for (var node = open.Dequeue(); node is not null;)
            node = Visit(node);
    }

    /// <returns>The child to visit next, if any.</returns>
    private Node? Visit(Node node)
    {
        double bound = node.Bound >= cutoff() || job.IsStopped ? node.Bound : Settle(node);
        var conflicts = bound < cutoff() && !job.IsStopped && double.IsFinite(market.Cost)
            ? roster.Members.SelectMany(member => roster.Conflicts(member).Select(conflict => (Member: member, Conflict: conflict))).ToList()
            : [];
        if (conflicts.Count == 0)
        {
            if (bound < cutoff() && !job.IsStopped)
                offer();
            settled = Math.Min(settled, bound);
            return null;
        }

        var (chosen, at) = conflicts.MaxBy(found => Promise(found.Conflict));
        var restore = market.Save();
        open.Enqueue(new Node(restore, chosen, at.Other, bound), bound);
        return new Node(restore, chosen, at.Likely, bound);
    }

    private double Settle(Node node)
    {
        job.Work.Nodes++;
        node.Restore();
        node.Member?.Close([node.Closing]);
        double bound = node.Bound;
        for (int round = 0; round < MostRounds && bound < cutoff(); round++)
        {
            if (!market.Round())
                return market.IsInfeasible ? double.PositiveInfinity : bound;
            bound = Math.Max(bound, market.Bound - market.Error);
            if (market.Cost + market.Broken - bound <= WorthRefining * (cutoff() - bound))
                break;
        }

        return bound;
    }

    /// <summary>Early burning can mostly be matched by real cycling later on, so late steps move the bound more.</summary>
    private static double Promise(Conflict conflict) => conflict.Smaller * Math.Pow(conflict.Lateness, 4);

    /// <param name="Restore">Brings back the parent's prices and mixes.</param>
    /// <param name="Member">The battery that was branched on.</param>
    /// <param name="Closing">What it may no longer do.</param>
    /// <param name="Bound">The parent's bound.</param>
    private sealed record Node(Action Restore, Member? Member, Closing Closing, double Bound);
}
