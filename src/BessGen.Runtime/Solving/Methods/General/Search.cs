using BessGen.Solving.Control;
using BessGen.Solving.Engines;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>What a search knows so far: its best real solution, its best bound, and the pairs that gave trouble.</summary>
internal sealed class Search(Tolerance gap, Job job)
{
    /// <summary>The smallest difference in a scaled objective that solvers resolve.</summary>
    public const double Resolution = 1e-6;

    private StopReason stop;

    public Tolerance Gap => gap;

    /// <summary>Whether this is the search of one window, of which the user hears nothing.</summary>
    public bool IsWindow { get; init; }

    /// <summary>Hears of each better bound and solution.</summary>
    public Watch? Listener { get; init; }

    /// <summary>Plans the batteries against prices, where the search is of the whole model.</summary>
    public PricedBatteries? Batteries { get; init; }

    /// <summary>Turns a relaxed solution into a real one by the dynamic program, where that can be done.</summary>
    public Func<double[], double[]?>? Planner { get; init; }

    /// <summary>The cuts of earlier methods, in the solver's units.</summary>
    public IReadOnlyList<Cut> Cuts { get; init; } = [];

    public Result? Best { get; private set; }

    /// <summary>The first relaxation's result, if it had no integers.</summary>
    public Result? Root { get; set; }

    /// <summary>The columns that were held at 0 to get the best solution.</summary>
    public int[] BestClosed { get; private set; } = [];

    /// <summary>The best objective, which may be that of a solution found by another method.</summary>
    public double Objective { get; set; } = double.PositiveInfinity;

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The pairs that were simultaneous in any solve.</summary>
    public HashSet<int> Troubled { get; } = [];

    /// <summary>A part of the problem with this bound holds nothing worth finding.</summary>
    public double Cutoff => double.IsFinite(Objective) ? Objective - (0.999 * gap.At(Objective)) : double.PositiveInfinity;

    public bool IsProven => gap.Proves(Objective, Bound) || Bound == double.PositiveInfinity;

    public StopReason Stop => stop != StopReason.None ? stop : job.Stop;

    public bool IsStopped => Stop != StopReason.None;

    public bool IsOver => IsProven || IsStopped;

    public void Offer(Result real, IEnumerable<int> closed)
    {
        if (!(real.Objective < Objective))
            return;
        Best = real;
        Objective = real.Objective;
        BestClosed = [.. closed];
        Listener?.Solution(real.Values!);
    }

    public void Raise(double bound)
    {
        if (!(bound > Bound))
            return;
        Bound = bound;
        Listener?.Bound(bound);
    }

    public void Enter(string stage)
    {
        if (!IsWindow)
            job.Enter(stage);
    }

    /// <summary>Keeps a solver's own word that time is up, since its clock may run ahead of ours.</summary>
    public Result Note(Result result)
    {
        if (result.Stop is StopReason.TimeLimit or StopReason.Cancelled)
            stop = result.Stop;
        return result;
    }
}
