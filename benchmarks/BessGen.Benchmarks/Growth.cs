using System.Diagnostics;
using Google.OrTools.ModelBuilder;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace BessGen.Benchmarks;

/// <summary>Time and memory at ten times the size. Nearly all the memory is native, which only the working set shows.</summary>
internal static class Growth
{
    public static void Run()
    {
        // Every model is kept, so that none reuses the pages of another.
        var kept = new List<object>();
        Console.WriteLine("| API | 20 batteries | 200 batteries | Time ratio | Memory ratio |\n|---|---|---|---|---|");
        Compare("ModelBuilder", () => new Model(), model => new Depot().Year.AddExtnLp(model));
        Compare("LinearSolver", () => Solver.CreateSolver("GLOP"), solver => new Depot().Year.AddExtnLp(solver));
        GC.KeepAlive(kept);

        void Compare<T>(string api, Func<T> create, Func<T, StorageBlock> add)
        {
            Measure(Depot.Fleet);
            var (small, large) = (Measure(Depot.Fleet), Measure(10 * Depot.Fleet));
            Console.WriteLine($"| {api} | {small.Seconds:F2} s, {small.Megabytes:F0} MB | {large.Seconds:F2} s, {large.Megabytes:F0} MB | {large.Seconds / small.Seconds:F1} | {large.Megabytes / small.Megabytes:F1} |");

            (double Seconds, double Megabytes) Measure(int batteries)
            {
                long before = Settled(), started = Stopwatch.GetTimestamp();
                var model = create();
                kept.AddRange(Enumerable.Range(0, batteries).Select(_ => add(model)));
                return (Stopwatch.GetElapsedTime(started).TotalSeconds, (Settled() - before) / 1e6);
            }
        }
    }

    private static long Settled()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Environment.WorkingSet;
    }
}
