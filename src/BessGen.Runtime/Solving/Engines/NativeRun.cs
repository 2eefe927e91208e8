namespace BessGen.Solving.Engines;

/// <summary>
/// Lets a cancellation return while a solver is still deaf to it, as HiGHS is in a MILP's root and SCIP always is.
/// The solver is left to end on a background thread, and its memory is freed then.
/// </summary>
internal sealed class NativeRun(CancellationToken cancellation)
{
    private const int StackBytes = 16 << 20;

    // Time for a solver that does listen to hand over its best solution.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(250);

    private Task left = Task.CompletedTask;

    /// <returns>False if the solver was left behind, and must not be touched again.</returns>
    public bool Run(Action solve)
    {
        if (!cancellation.CanBeCanceled)
        {
            solve();
            return true;
        }

        var task = new Task(solve);
        new Thread(task.RunSynchronously, StackBytes) { IsBackground = true, Name = "BessGen solver" }.Start();
        var done = ((IAsyncResult)task).AsyncWaitHandle;
        if (WaitHandle.WaitAny([done, cancellation.WaitHandle]) == 0 || done.WaitOne(Grace))
        {
            task.GetAwaiter().GetResult();
            return true;
        }

        left = task;
        return false;
    }

    /// <summary>Runs the clean-up now, or when a solver that was left behind ends.</summary>
    public void Then(Action cleanUp)
    {
        if (left.IsCompleted)
            cleanUp();
        else
            left.ContinueWith(_ => cleanUp(), TaskScheduler.Default);
    }
}
