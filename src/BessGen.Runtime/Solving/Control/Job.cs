using System.Diagnostics;
using System.Globalization;
using BessGen.Solving.Models;

namespace BessGen.Solving.Control;

/// <summary>One call's settings, clock, counters and voice.</summary>
internal sealed class Job : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? limit;
    private readonly TextWriter? log;

    public Job(SolveOptions? options, CancellationToken cancellation)
    {
        options ??= new SolveOptions();
        if (!(options.Gap is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(options), options.Gap, "Gap must be a share of at least 0 and below 1.");
        limit = options.TimeLimit == Timeout.InfiniteTimeSpan ? null : options.TimeLimit;
        if (limit < TimeSpan.Zero)
            throw new ArgumentOutOfRangeException(nameof(options), limit, "TimeLimit must not be negative.");
        if (options.Threads < 1)
            throw new ArgumentOutOfRangeException(nameof(options), options.Threads, "Threads must be at least 1.");

        Solver = string.IsNullOrWhiteSpace(options.Solver) ? null : options.Solver.Trim();
        Gap = new Tolerance(Math.Max(options.Gap, Tolerance.RelativeFloor), 0);
        WantsDuals = options.Duals;
        Threads = options.Threads;
        Tuning = options.Tuning;
        Cancellation = cancellation;
        log = options.Log;
        Reporter = options.Progress is { } progress ? new Reporter(progress, () => Elapsed) : null;
    }

    /// <summary>The solver that the user named, as they spelled it.</summary>
    public string? Solver { get; }

    public Tolerance Gap { get; }

    public bool WantsDuals { get; }

    public int? Threads { get; }

    public Tuning Tuning { get; }

    public CancellationToken Cancellation { get; }

    public Reporter? Reporter { get; }

    public SolveWork Work { get; } = new();

    /// <summary>Whether solvers run with tight tolerances, after an answer failed its check.</summary>
    public bool IsStrict { get; set; }

    /// <summary>Whether solvers may presolve. It is what most often goes wrong on wide ranges of numbers.</summary>
    public bool MayPresolve { get; set; } = true;

    /// <summary>The share of the time limit that the running solve must leave for the work after it.</summary>
    public double HeldBack { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public double? SecondsLeft => limit is { } total ? Math.Max(0, ((total * (1 - HeldBack)) - Elapsed).TotalSeconds) : null;

    public StopReason Stop =>
        Cancellation.IsCancellationRequested ? StopReason.Cancelled
        : SecondsLeft == 0 ? StopReason.TimeLimit
        : StopReason.None;

    public bool IsStopped => Stop != StopReason.None;

    public void Count(string solver, bool hasIntegers)
    {
        Work.Solver = solver;
        if (hasIntegers)
            Work.IntegerSolves++;
        else
            Work.ContinuousSolves++;
    }

    public void Log(FormattableString line) =>
        log?.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{Elapsed.TotalSeconds,8:F3} s  {FormattableString.Invariant(line)}"));

    /// <summary>Names the stage that begins, in the log and in the progress reports.</summary>
    public void Enter(string stage)
    {
        Log($"{stage}");
        Reporter?.Enter(stage);
    }

    /// <summary>Runs independent pieces of work on up to <see cref="Threads"/> threads.</summary>
    public void InParallel(int count, Action<int> work)
    {
        int threads = Math.Min(count, Threads ?? Environment.ProcessorCount);
        if (threads > 1)
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, work);
            return;
        }

        for (int index = 0; index < count; index++)
            work(index);
    }

    public void Dispose() => Reporter?.Dispose();
}

/// <summary>Lets benchmarks and tests switch parts of the solve off.</summary>
/// <param name="UseWindows">Whether to raise the bound from windows around the simultaneous steps.</param>
/// <param name="UseSearch">Whether to search by ourselves before handing binaries to a solver.</param>
/// <param name="UseNative">Whether to call HiGHS and OR-Tools' native libraries directly, where they can be loaded.</param>
/// <param name="UseStructure">Whether to try the methods that need a structure, before the general one.</param>
/// <param name="UsePrices">Whether the general method plans the batteries against its relaxation's prices.</param>
/// <param name="SaveMixes">Whether a fleet's open branches keep their own mixes, as they do until memory runs short.</param>
internal sealed record Tuning(
    bool UseWindows = true,
    bool UseSearch = true,
    bool UseNative = true,
    bool UseStructure = true,
    bool UsePrices = true,
    bool SaveMixes = true);
