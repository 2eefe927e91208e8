namespace BessGen.Solving;

/// <summary>What an exact solve knows so far: its best real solution, its best bound, and the pairs that gave trouble.</summary>
internal sealed class Progress(Tolerance gap, Job job)
{
    private StopReason stop;

    public Tolerance Gap => gap;

    public Result? Best { get; private set; }

    /// <summary>The columns that were held at 0 to get the best solution.</summary>
    public int[] BestClosed { get; private set; } = [];

    public double Objective => Best?.Objective ?? double.PositiveInfinity;

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The pairs that were simultaneous in any solve.</summary>
    public HashSet<int> Troubled { get; } = [];

    /// <summary>A part of the problem with this bound holds nothing worth finding.</summary>
    public double Cutoff => Best is null ? double.PositiveInfinity : Objective - (0.999 * gap.At(Objective));

    public bool IsProven => gap.Proves(Objective, Bound) || Bound == double.PositiveInfinity;

    public bool IsStopped => stop != StopReason.None || job.Stop != StopReason.None;

    public bool IsOver => IsProven || IsStopped;

    public void Offer(Result real, IEnumerable<int> closed)
    {
        if (real.Objective < Objective)
            (Best, BestClosed) = (real, [.. closed]);
    }

    public void Raise(double bound) => Bound = Math.Max(Bound, bound);

    /// <summary>Keeps a solver's own word that time is up, since its clock may run ahead of ours.</summary>
    public Result Note(Result result)
    {
        if (result.Stop is StopReason.TimeLimit or StopReason.Cancelled)
            stop = result.Stop;
        return result;
    }

    public Result ToResult()
    {
        var why = stop != StopReason.None ? stop : job.Stop != StopReason.None ? job.Stop : StopReason.SolverFailed;
        return Best is null
            ? IsProven ? Result.Infeasible : Result.Stopped(why, Bound)
            : Best with { Status = IsProven ? SolutionStatus.Optimal : SolutionStatus.Feasible, Bound = Math.Min(Bound, Objective), Stop = IsProven ? StopReason.None : why };
    }
}
