using System.Runtime.InteropServices;

namespace BessGen.Solving.Engines;

/// <summary>Answers HiGHS' callbacks: passes a cancellation on, and keeps a MILP's best solution and bound.</summary>
internal sealed unsafe class HighsListener : IDisposable
{
    private readonly object gate = new();
    private readonly CancellationToken cancellation;
    private readonly int columns;
    private GCHandle self;
    private Watch? watch;
    private double[]? solution;
    private double bound = double.NegativeInfinity;

    public HighsListener(nint highs, int columns, Watch? watch, CancellationToken cancellation)
    {
        this.columns = columns;
        this.watch = watch;
        this.cancellation = cancellation;
        self = GCHandle.Alloc(this);
        _ = Highs.SetCallback(highs, &Hear, GCHandle.ToIntPtr(self));
        _ = Highs.StartCallback(highs, Highs.ImprovingSolution);
        foreach (int kind in Highs.InterruptCallbacks)
            _ = Highs.StartCallback(highs, kind);
    }

    /// <summary>Gives what was heard, and tells nobody of anything later.</summary>
    public (double[]? Solution, double Bound) Leave()
    {
        lock (gate)
        {
            watch = null;
            return (solution, bound);
        }
    }

    public void Dispose() => self.Free();

    /// <summary>The first field of the reply asks for an interrupt.</summary>
    [UnmanagedCallersOnly]
    private static void Hear(int kind, nint message, nint news, int* reply, nint data)
    {
        var listener = (HighsListener)GCHandle.FromIntPtr(data).Target!;
        if (kind is Highs.ImprovingSolution or Highs.MipInterrupt)
            listener.Note(kind, news);
        if (kind != Highs.ImprovingSolution && reply is not null && listener.cancellation.IsCancellationRequested)
            *reply = 1;
    }

    private void Note(int kind, nint news)
    {
        lock (gate)
        {
            if (kind == Highs.ImprovingSolution && Highs.CallbackItem(news, "mip_solution") is var values && values is not null)
            {
                solution = new ReadOnlySpan<double>(values, columns).ToArray();
                watch?.Solution(solution);
            }
            else if (kind == Highs.MipInterrupt && Highs.CallbackItem(news, "mip_dual_bound") is var proven && proven is not null
                && *proven > bound && double.IsFinite(*proven))
            {
                bound = *proven;
                watch?.Bound(bound);
            }
        }
    }
}
