using System.Diagnostics;

namespace BessGen.Solving;

/// <summary>One call's settings, clock and counters.</summary>
internal sealed class Job
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly TimeSpan? limit;

    public Job(SolveOptions? options, CancellationToken cancellation)
    {
        options ??= new SolveOptions();
        if (!(options.Gap is >= 0 and < 1))
            throw new ArgumentOutOfRangeException(nameof(options), options.Gap, "Gap must be a share of at least 0 and below 1.");
        limit = options.TimeLimit == Timeout.InfiniteTimeSpan ? null : options.TimeLimit;
        if (limit < TimeSpan.Zero)
            throw new ArgumentOutOfRangeException(nameof(options), limit, "TimeLimit must not be negative.");

        Solver = string.IsNullOrWhiteSpace(options.Solver) ? null : options.Solver.Trim().ToLowerInvariant();
        Gap = new Tolerance(options.Gap, 0);
        WantsDuals = options.Duals;
        Tuning = options.Tuning;
        Cancellation = cancellation;
    }

    public string? Solver { get; }

    public Tolerance Gap { get; }

    public bool WantsDuals { get; }

    public Tuning Tuning { get; }

    public CancellationToken Cancellation { get; }

    public SolveWork Work { get; } = new();

    /// <summary>The share of the time limit that the running solve must leave for the work after it.</summary>
    public double HeldBack { get; set; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public double? SecondsLeft => limit is { } total ? Math.Max(0, ((total * (1 - HeldBack)) - Elapsed).TotalSeconds) : null;

    public StopReason Stop => Cancellation.IsCancellationRequested ? StopReason.Cancelled : SecondsLeft == 0 ? StopReason.TimeLimit : StopReason.None;

    public void Count(bool hasIntegers)
    {
        if (hasIntegers)
            Work.IntegerSolves++;
        else
            Work.ContinuousSolves++;
    }
}

/// <param name="UseWindows">Whether to raise the bound from windows around the simultaneous steps.</param>
/// <param name="UseSearch">Whether to search by ourselves before handing binaries to a solver.</param>
/// <param name="UseNativeHighs">Whether to call HiGHS directly, where it can be loaded.</param>
internal sealed record Tuning(bool UseWindows = true, bool UseSearch = true, bool UseNativeHighs = true);
