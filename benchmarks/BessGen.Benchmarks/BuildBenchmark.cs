using System.Diagnostics;

namespace BessGen.Benchmarks;

/// <summary>
/// Times ways to write a fleet into a model. They take turns: a model is native memory, and whichever way ran first
/// and alone would pay for pages that the later ones reuse.
/// </summary>
/// <param name="ways">The generated code first, and the bare calls last.</param>
internal sealed class BuildBenchmark<T>(string api, Func<T> create, Action<T> free, params Action<T, int>[] ways)
{
    private const int Rounds = 12;

    private readonly List<T> kept = [];

    public void Compare()
    {
        var runs = ways.Select(_ => new List<(double Seconds, long Bytes)>()).ToArray();
        for (int round = -1; round < Rounds; round++)
        {
            foreach (int way in Enumerable.Range(round + 1, ways.Length).Select(turn => turn % ways.Length))
            {
                var (model, seconds, bytes, _) = Build(ways[way], Depot.Fleet);
                free(model);
                if (round >= 0)
                    runs[way].Add((seconds, bytes));
            }
        }

        Console.WriteLine($"\n| {api} | Median, ms | Fastest, ms | Median / Generated | Managed bytes a step |\n|---|---|---|---|---|");
        var medians = runs.Select(own => own.Order().ElementAt(Rounds / 2)).ToArray();
        for (int way = 0; way < ways.Length; way++)
        {
            var (seconds, bytes) = medians[way];
            Console.WriteLine($"| {ways[way].Method.Name} | {1000 * seconds:F0} | {1000 * runs[way].Min().Seconds:F0} | {seconds / medians[0].Seconds:F2} | {(double)bytes / Depot.Fleet / Depot.Steps:F1} |");
        }
    }

    /// <summary>Ten times the size. No model is freed, so that each is built in fresh pages.</summary>
    public void Grow()
    {
        Console.WriteLine($"\n| {api} | 20 batteries | 200 batteries | Time ratio | Memory ratio |\n|---|---|---|---|---|");
        foreach (var way in new[] { ways[0], ways[^1] })
        {
            var (warmUp, small, large) = (Build(way, Depot.Fleet), Build(way, Depot.Fleet), Build(way, 10 * Depot.Fleet));
            kept.AddRange([warmUp.Model, small.Model, large.Model]);
            Console.WriteLine(
                $"| {way.Method.Name} | {small.Seconds:F2} s, {small.Resident / 1e6:F0} MB | {large.Seconds:F2} s, {large.Resident / 1e6:F0} MB " +
                $"| {large.Seconds / small.Seconds:F1} | {(double)large.Resident / small.Resident:F1} |");
        }
    }

    private static long Settle()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Environment.WorkingSet;
    }

    private (T Model, double Seconds, long Bytes, long Resident) Build(Action<T, int> way, int fleet)
    {
        var model = create();
        long resident = Settle(), bytes = GC.GetAllocatedBytesForCurrentThread(), started = Stopwatch.GetTimestamp();
        way(model, fleet);
        return (model, Stopwatch.GetElapsedTime(started).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - bytes, Settle() - resident);
    }
}
