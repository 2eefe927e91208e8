using Tep.Cases;

namespace Tep.Planning;

/// <summary>
/// Bounds the angle between two buses whatever is built. This gives each new circuit a big-M that cuts off no plan,
/// and is small enough to keep the solver's tolerances harmless.
/// </summary>
public sealed class AngleBounds
{
    private readonly TepCase network;
    private readonly ILookup<int, (int To, double Span)> existing;
    private double? spread;

    public AngleBounds(TepCase tepCase)
    {
        network = tepCase;
        existing = network.Lines.Where(line => line.Circuits > 0)
            .SelectMany(line => new[] { (line.From, line.To, Span: Span(line)), (From: line.To, To: line.From, Span: Span(line)) })
            .ToLookup(edge => edge.From, edge => (edge.To, edge.Span));
    }

    /// <summary>The shortest path over existing circuits, or where there is none, the widest that any island can be.</summary>
    public double Between(int from, int to) => Distances(from).TryGetValue(to, out double distance) ? distance : spread ??= Spread();

    // The angle at which a line is full, with all of its upgrade.
    private double Span(Line line) =>
        (line.Capacity + (line.Upgrade?.Max ?? 0) / Math.Max(line.Circuits, 1)) * line.Reactance / network.BasePower;

    // A path in the finished network need cross each of today's k islands only once, by k − 1 new lines. Islands that
    // stay apart can be shifted to the same lowest angle, so the bound holds between them too.
    private double Spread()
    {
        var islandOf = new Dictionary<int, int>();
        var widths = new Dictionary<int, double>();
        for (int bus = 0; bus < network.Buses.Count; bus++)
        {
            var distances = Distances(bus);
            int island = islandOf[bus] = distances.Keys.Min();
            widths[island] = Math.Max(widths.GetValueOrDefault(island), distances.Values.Max());
        }

        var links = network.Lines.Where(line => line.NewCircuits?.Max > 0 && islandOf[line.From] != islandOf[line.To]).Select(Span);
        return widths.Values.Sum() + links.OrderDescending().Take(widths.Count - 1).Sum();
    }

    private Dictionary<int, double> Distances(int from)
    {
        var distances = new Dictionary<int, double>();
        var queue = new PriorityQueue<int, double>([(from, 0)]);
        while (queue.TryDequeue(out int bus, out double distance))
        {
            if (distances.TryAdd(bus, distance))
                queue.EnqueueRange(existing[bus].Select(edge => (edge.To, distance + edge.Span)));
        }

        return distances;
    }
}
