using System.Diagnostics;
using System.Runtime.ExceptionServices;
using BessGen.Studies.Commands;
using BessGen.Studies.Synthetic;

namespace BessGen.Studies.Runs;

/// <summary>Solves the instances that a results file lacks, and saves each as it finishes.</summary>
internal sealed class StudyRunner(StudyProblem problem, StudyData data, StudySettings settings)
{
    private static readonly TimeSpan WarmUpLimit = TimeSpan.FromSeconds(0.25);

    // Not every solver can be interrupted, and all that is finished is already saved.
    private static readonly TimeSpan GraceAfterStop = TimeSpan.FromSeconds(2);

    private readonly Method[] methods = [.. settings.Formulations.Select(Method.Parse)];
    private readonly TimeSpan? timeLimit = settings.TimeLimitSeconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>Returns when the shard is whole or soon after a cancellation.</summary>
    public void Run(string path, Shard shard, int threads, StudyProgress progress, CancellationToken cancellation)
    {
        WarmUp(cancellation);
        using var writer = new ResultsWriter(path, settings, shard);
        using var pending = settings.Keys().Where(IsPending).GetEnumerator();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var stopped = stop.Token;
        var gate = new object();
        bool closed = false;
        ExceptionDispatchInfo? failure = null;
        progress.Start(writer.Earlier.Saved, writer.Earlier.Size);

        // Threads of their own: solves that filled the pool would hold up the timers that enforce a time limit.
        Task[] workers = [.. Enumerable.Range(0, Math.Min(threads, writer.Earlier.Size - writer.Earlier.Saved))
            .Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        var all = Task.WhenAll(workers);
        Task.WaitAny([all, Task.Delay(Timeout.Infinite, stopped)], CancellationToken.None);
        Task.WaitAny([all], GraceAfterStop);
        lock (gate)
            closed = true;
        progress.Finish();
        failure?.Throw();

        bool IsPending(InstanceKey key) =>
            settings.Position(key.Fleet, key.Number) is var position
            && shard.Owns(position) && !writer.Earlier.Has(position);

        InstanceKey? Take()
        {
            lock (gate)
                return !closed && pending.MoveNext() ? pending.Current : null;
        }

        void Work()
        {
            try
            {
                while (Take() is { } key && Solve(key, stopped) is { } result)
                {
                    lock (gate)
                    {
                        if (closed)
                            return;
                        writer.Append(result);
                        progress.Advance(result);
                    }
                }
            }
            catch (Exception error)
            {
                lock (gate)
                {
                    if (closed || stopped.IsCancellationRequested)
                        return;
                    failure = ExceptionDispatchInfo.Capture(error);
                    stop.Cancel();
                }
            }
        }
    }

    // Keeps loading and compiling out of the first times, and refuses an unfit solver before any setting is stored.
    private void WarmUp(CancellationToken cancellation)
    {
        var solve = problem.Draw(data, settings.Keys().First());
        foreach (var method in methods)
            Solve(solve, method, WarmUpLimit, cancellation);
    }

    /// <summary>Returns null if cancelled: a solve that was cut short is no result.</summary>
    private InstanceResult? Solve(InstanceKey key, CancellationToken cancellation)
    {
        var solve = problem.Draw(data, key);
        var solves = new List<SolveResult>();
        foreach (var method in methods)
        {
            if (cancellation.IsCancellationRequested)
                return null;
            long start = Stopwatch.GetTimestamp();
            var outcome = Solve(solve, method, timeLimit, cancellation);
            var time = Stopwatch.GetElapsedTime(start);
            if (outcome.StopReason == StopReason.Cancelled
                || (outcome.StopReason != StopReason.None && cancellation.IsCancellationRequested))
                return null;
            solves.Add(Record(method, outcome, time));
        }

        return new() { Fleet = key.Fleet, Instance = key.Number, Solves = solves };
    }

    private Outcome Solve(InstanceSolver solve, Method method, TimeSpan? limit, CancellationToken cancellation)
    {
        try
        {
            // The workers already fill the cores.
            return solve(method, new() { Gap = settings.Gap, Solver = settings.Solver, TimeLimit = limit, Threads = 1 }, cancellation);
        }
        catch (InfeasibleDeviceException)
        {
            // A result like any other: thrown, it would stop every resumed run at this instance.
            return Outcome.None(SolutionStatus.Infeasible);
        }
    }

    private SolveResult Record(Method method, Outcome outcome, TimeSpan time)
    {
        var result = new SolveResult
        {
            Formulation = method.Name,
            Status = outcome.Status,
            TimeLimited = outcome.StopReason == StopReason.TimeLimit,
            Seconds = time.TotalSeconds,
        };
        return !outcome.HasSolution ? result : result with
        {
            Objective = outcome.Objective,
            Bound = outcome.Bound is { } bound && double.IsFinite(bound) ? bound : null,
            SimultaneousShare = outcome.SimultaneousShare,
            Realizable = outcome.IsRealizable,
            Measures = problem.Measures.Prepend(problem.Score).ToDictionary(measure => measure.Key, measure => measure.Read(outcome)),
        };
    }
}
