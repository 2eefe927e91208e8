using BessGen.Studies.Synthetic;
using Tep.Cases;

namespace Tep.Report;

/// <summary>Where to draw the buses of a case that does not say.</summary>
internal static class NetworkLayout
{
    // A few buses read best on a circle. Untangling takes time and memory by the square of their number.
    private const int FewBuses = 8, MostBuses = 1000, Rounds = 30;

    public static IReadOnlyList<(double X, double Y)> Of(TepCase network)
    {
        if (network.Positions is not null)
            return network.Positions;

        int count = network.Buses.Count;
        (double X, double Y)[] at = [.. Enumerable.Range(0, count).Select(bus => Math.SinCos(Math.Tau * (bus - 0.5) / count)).Select(angle => (1.4 * angle.Sin, angle.Cos))];
        if (count is > FewBuses and <= MostBuses)
            Untangle(at, Hops(network));
        return at;
    }

    // Moves each pair of buses towards a distance of the number of lines between them, by ever smaller steps.
    private static void Untangle((double X, double Y)[] at, List<(int A, int B, double Hops)> pairs)
    {
        var random = new SeededRandom(1);
        double firstRate = Math.Pow(pairs.Max(pair => pair.Hops), 2);
        for (int round = 0; round < Rounds; round++)
        {
            double rate = firstRate * Math.Pow(0.1 / firstRate, round / (Rounds - 1.0));
            foreach (var (a, b, hops) in random.Sample(pairs, pairs.Count))
            {
                double dx = at[a].X - at[b].X, dy = at[a].Y - at[b].Y, distance = Math.Max(double.Hypot(dx, dy), 1e-9);
                double move = Math.Min(1, rate / (hops * hops)) * (distance - hops) / (2 * distance);
                at[a] = (at[a].X - move * dx, at[a].Y - move * dy);
                at[b] = (at[b].X + move * dx, at[b].Y + move * dy);
            }
        }
    }

    private static List<(int A, int B, double Hops)> Hops(TepCase network)
    {
        var neighbours = network.Lines.SelectMany(line => new[] { (line.From, line.To), (From: line.To, To: line.From) }).ToLookup(edge => edge.From, edge => edge.To);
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
}
