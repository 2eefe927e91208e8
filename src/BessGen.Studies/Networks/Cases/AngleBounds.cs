using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>
/// Bounds the angle between two buses whatever is built. This gives each new circuit a big-M that cuts off no plan,
/// and is small enough to keep the solver's tolerances harmless.
/// </summary>
public sealed class AngleBounds
{
    private readonly TepCase network;
    private readonly Lazy<double> mostFlow;
    private readonly Lazy<ILookup<int, (int To, double Span)>> existing;
    private readonly Lazy<double> spread;

    /// <summary>Bounds the angles of a case.</summary>
    public AngleBounds(TepCase network)
    {
        this.network = network;
        mostFlow = new(MostFlow);
        existing = new(ExistingEdges);
        spread = new(Spread);
    }

    /// <summary>In radians: the shortest path over existing circuits, or else the widest that any island can be.</summary>
    /// <exception cref="InputException">Nothing bounds the angle.</exception>
    public double Between(int from, int to)
    {
        double bound = Distances(from).TryGetValue(to, out double distance) ? distance : spread.Value;
        return double.IsFinite(bound) ? bound : throw new InputException(
            $"Nothing bounds the angle across the new circuit from bus {Words.Label(network.Buses[from])} to "
            + $"{Words.Label(network.Buses[to])}. Give the lines between them a capacity or angle limits.");
    }

    // The angle at which a line is full, with all of its upgrade, or at its own limit.
    private double Span(Line line)
    {
        double capacity = line.Capacity + (line.Upgrade?.Max ?? 0) / Math.Max(line.Circuits, 1);
        double perFlow = Math.Abs(line.Reactance) / network.BasePower;
        double full = capacity * perFlow + double.DegreesToRadians(Math.Abs(line.Shift));
        double limit = double.DegreesToRadians(Math.Max(-line.MinAngle, line.MaxAngle));
        return double.IsInfinity(perFlow) ? limit : Math.Min(Math.Min(full, mostFlow.Value * perFlow), limit);
    }

    // Power runs from higher angles to lower ones and never in a loop, so no line carries more than is fed in, or
    // than is taken out. A phase shift acts as one more source and sink. A negative reactance breaks the argument.
    private double MostFlow()
    {
        if (network.Lines.Any(line => line.Reactance < 0))
            return double.PositiveInfinity;

        double Peak(Func<Day, IReadOnlyDictionary<int, double[]>> series) =>
            network.Days.Max(day => series(day).Values.Sum(values => values.Max()));

        double sources = Peak(day => day.Renewable) + Peak(day => day.Injection)
            + network.Generators.Sum(generator => Math.Max(generator.Max, 0))
            + network.Storage.Sum(storage => storage.Values.MaxDischarge ?? double.PositiveInfinity);
        double sinks = Peak(day => day.Demand)
            + network.Generators.Sum(generator => Math.Max(-generator.Min, 0))
            + network.Storage.Sum(storage => storage.Values.MaxCharge ?? double.PositiveInfinity);
        double links = network.DcLines.Sum(line => 2 * Math.Max(-line.Min, line.Max) + Math.Abs(line.FixedLoss));
        double shifts = network.Lines.Sum(line => (line.Circuits + (line.NewCircuits?.Max ?? 0))
            * network.BasePower / line.Reactance * double.DegreesToRadians(Math.Abs(line.Shift)));
        return Math.Min(sources, sinks) + links + shifts;
    }

    // Reference buses all have the angle 0, as if joined by lines that span nothing.
    private ILookup<int, (int To, double Span)> ExistingEdges() => network.Lines
        .Where(line => line.Circuits > 0)
        .Select(line => (line.From, line.To, Span: Span(line)))
        .Concat(network.ReferenceBuses.Select(bus => (From: network.ReferenceBuses[0], To: bus, Span: 0.0)))
        .SelectMany(edge => new[] { edge, (From: edge.To, To: edge.From, edge.Span) })
        .ToLookup(edge => edge.From, edge => (edge.To, edge.Span));

    // A path in the finished network need cross each of today's k islands only once, by k − 1 new lines. Islands that
    // stay apart can be shifted to the same lowest angle, so the bound holds between them too.
    private double Spread()
    {
        var islandOf = new Dictionary<int, int>();
        var widths = new List<double>();
        foreach (int bus in Enumerable.Range(0, network.Buses.Count).Where(bus => !islandOf.ContainsKey(bus)))
        {
            var island = Distances(bus);
            foreach (int member in island.Keys)
                islandOf[member] = bus;
            widths.Add(Width(island));
        }

        var links = network.Lines.Where(line => line.NewCircuits?.Max > 0 && islandOf[line.From] != islandOf[line.To]);
        return widths.Sum() + links.Select(Span).OrderDescending().Take(widths.Count - 1).Sum();
    }

    // The diameter takes a search from every bus. Twice the reach of one bus is never less.
    private double Width(Dictionary<int, double> fromOneBus)
    {
        const int MostSearches = 500;
        return fromOneBus.Count > MostSearches
            ? 2 * fromOneBus.Values.Max()
            : fromOneBus.Keys.Max(bus => Distances(bus).Values.Max());
    }

    private Dictionary<int, double> Distances(int from)
    {
        var distances = new Dictionary<int, double>();
        var queue = new PriorityQueue<int, double>([(from, 0)]);
        while (queue.TryDequeue(out int bus, out double distance))
        {
            if (distances.TryAdd(bus, distance))
                queue.EnqueueRange(existing.Value[bus].Select(edge => (edge.To, distance + edge.Span)));
        }

        return distances;
    }
}
