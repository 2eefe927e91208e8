using System.Diagnostics;

namespace BessGen.Benchmarks;

/// <summary>A way to build and solve an instance.</summary>
/// <param name="IsExact">Whether it must reach the same optimum as the first way.</param>
internal sealed record Way(string Name, bool IsExact, Func<int, Solution> Solve);

/// <summary>Times several ways on the same instances, taking turns so that a busy moment costs them all alike.</summary>
internal static class SideBySide
{
    public static void Run(string title, int instances, double gap, params Way[] ways)
    {
        // Until the runtime has recompiled its hot paths, short solves would measure the JIT.
        var warming = Stopwatch.StartNew();
        for (int i = 1; warming.Elapsed.TotalSeconds < 2; i++)
            ways[0].Solve(i);

        var runs = ways.Select(_ => new List<(double Seconds, Solution Solution)>()).ToArray();
        for (int i = 1; i <= instances; i++)
        {
            foreach (var (way, results) in ways.Zip(runs))
            {
                long started = Stopwatch.GetTimestamp();
                var solution = way.Solve(i);
                results.Add((Stopwatch.GetElapsedTime(started).TotalSeconds, solution));
                if (way.IsExact)
                    CheckAgree(runs[0][^1].Solution, solution, gap, $"{way.Name} on instance {i}");
            }
        }

        Console.WriteLine($"\n{title}: {instances} instances, gap {gap:0e0}\n");
        Console.WriteLine($"| Way | Mean, ms | Median, ms | Worst, ms | Mean / {ways[0].Name} | Lowest ratio | Highest ratio | Unproven |\n|---|---|---|---|---|---|---|---|");
        foreach (var (way, results) in ways.Zip(runs))
        {
            double[] times = [.. results.Select(run => 1000 * run.Seconds).Order()], ratios = [.. results.Zip(runs[0], (run, first) => run.Seconds / first.Seconds)];
            Console.WriteLine(
                $"| {way.Name} | {times.Average():F1} | {times[times.Length / 2]:F1} | {times[^1]:F1} | {times.Average() / 1000 / runs[0].Average(run => run.Seconds):F2} " +
                $"| {ratios.Min():F2} | {ratios.Max():F2} | {results.Count(run => run.Solution.Status != SolutionStatus.Optimal)} |");
        }
    }

    /// <summary>A fast wrong answer is no result.</summary>
    private static void CheckAgree(Solution first, Solution other, double gap, string what)
    {
        if (first.Status == SolutionStatus.Optimal && other.Status == SolutionStatus.Optimal
            && Math.Abs(first.Objective - other.Objective) > (1.01 * gap * Math.Max(Math.Abs(first.Objective), Math.Abs(other.Objective))) + 1e-3)
        {
            throw new InvalidOperationException($"{what} gives {other.Objective}, and not {first.Objective}.");
        }
    }
}
