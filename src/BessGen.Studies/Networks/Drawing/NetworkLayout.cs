using BessGen.Studies.Synthetic;

namespace BessGen.Studies.Networks;

/// <summary>Where the buses of a case lie, if it does not say.</summary>
internal static class NetworkLayout
{
    // A few buses read best on a circle.
    private const int FewBuses = 8, Rounds = 30;

    public static Point[] Of(TepCase network)
    {
        int count = network.Buses.Count;
        var onCircle = Enumerable.Range(0, count).Select(bus => Math.SinCos(Math.Tau * (bus - 0.5) / count));
        Point[] at = [.. onCircle.Select(angle => new Point(1.4 * angle.Sin, angle.Cos))];
        if (count <= FewBuses)
            return at;

        Untangle(at, Hops(network));
        return LongSideAcross(at);
    }

    // Moves each pair of buses towards a distance of the number of lines between them, by ever smaller steps.
    private static void Untangle(Point[] at, List<(int A, int B, double Hops)> pairs)
    {
        var random = new SeededRandom(1);
        double firstRate = Math.Pow(pairs.Max(pair => pair.Hops), 2);
        for (int round = 0; round < Rounds; round++)
        {
            double rate = firstRate * Math.Pow(0.1 / firstRate, round / (Rounds - 1.0));
            foreach (var (a, b, hops) in random.Sample(pairs, pairs.Count))
            {
                var apart = at[a] - at[b];
                double distance = Math.Max(apart.Length, 1e-9);
                double share = Math.Min(1, rate / (hops * hops)) * (distance - hops) / (2 * distance);
                at[a] -= share * apart;
                at[b] += share * apart;
            }
        }
    }

    private static List<(int A, int B, double Hops)> Hops(TepCase network)
    {
        var neighbours = NetworkFrame.Edges(network)
            .SelectMany(edge => new[] { edge, (From: edge.To, To: edge.From) })
            .ToLookup(edge => edge.From, edge => edge.To);
        double apart = Math.Sqrt(network.Buses.Count);
        var pairs = new List<(int, int, double)>();
        for (int from = 0; from < network.Buses.Count; from++)
        {
            var hops = new Dictionary<int, double> { [from] = 0 };
            for (var queue = new Queue<int>([from]); queue.TryDequeue(out int bus);)
            {
                foreach (int next in neighbours[bus].Where(next => hops.TryAdd(next, hops[bus] + 1)))
                    queue.Enqueue(next);
            }

            pairs.AddRange(Enumerable.Range(0, from).Select(to => (from, to, hops.GetValueOrDefault(to, apart))));
        }

        return pairs;
    }

    // A network that lies at a slant would leave two corners of the page empty.
    private static Point[] LongSideAcross(Point[] at)
    {
        var centre = new Point(at.Average(p => p.X), at.Average(p => p.Y));
        Point[] from = [.. at.Select(p => p - centre)];
        var axis = Point.Towards(Math.Atan2(2 * from.Sum(p => p.X * p.Y), from.Sum(p => p.X * p.X - p.Y * p.Y)) / 2);
        return [.. from.Select(p => new Point(p.X * axis.X + p.Y * axis.Y, p.Y * axis.X - p.X * axis.Y))];
    }
}
