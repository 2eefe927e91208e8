using System.Runtime.InteropServices;
using BessGen.Rules;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace BessGen.Solving;

/// <summary>HiGHS on a linear problem, kept between solves so that each starts from the last basis.</summary>
internal sealed unsafe class HighsEngine : IEngine
{
    private const int SmallRows = 1000;

    private readonly nint highs = Highs.Create();
    private readonly SortedDictionary<int, double> changed = [];
    private readonly Problem problem;
    private readonly Job job;
    private readonly bool hasIntegers;
    private GCHandle jobHandle;
    private int rows;

    public HighsEngine(Problem problem, Job job)
    {
        (this.problem, this.job, hasIntegers, rows) = (problem, job, problem.HasIntegers, problem.Rows);
        _ = Highs.SetSwitch(highs, "output_flag", 0);

        // Steepest-edge weights would be computed afresh after presolve and after every new row, and presolving a small LP takes longer than solving it.
        if (!hasIntegers)
            _ = Highs.SetChoice(highs, "simplex_dual_edge_weight_strategy", Highs.Devex);
        if (problem.Rows < SmallRows && !hasIntegers)
            _ = Highs.SetChoice(highs, "presolve", "off");
        if (job.Cancellation.CanBeCanceled)
        {
            jobHandle = GCHandle.Alloc(job);
            _ = Highs.SetCallback(highs, &Poll, GCHandle.ToIntPtr(jobHandle));
            foreach (int kind in Highs.InterruptCallbacks)
                _ = Highs.StartCallback(highs, kind);
        }

        var (index, value) = Split(problem);
        int[] integrality = hasIntegers ? [.. problem.IsInteger.Select(isInteger => isInteger ? 1 : 0)] : [];
        int status = Highs.PassMip(
            highs, problem.Columns, problem.Rows, index.Length, Highs.RowWise, Highs.Minimise, problem.Offset,
            AsSpan(problem.Cost), AsSpan(problem.Lower), AsSpan(problem.Upper), AsSpan(problem.RowLower), AsSpan(problem.RowUpper),
            AsSpan(problem.RowStart), index, value, hasIntegers ? integrality : default(ReadOnlySpan<int>));
        if (status == Highs.Error)
        {
            Dispose();
            throw TooLarge();
        }
    }

    public bool IsWarm => !hasIntegers;

    public void SetUpper(int column, double upper) => changed[column] = upper;

    /// <summary>Appends the rows of another problem over the same columns.</summary>
    public void AddRows(Problem more)
    {
        var (index, value) = Split(more);
        if (Highs.AddRows(highs, more.Rows, AsSpan(more.RowLower), AsSpan(more.RowUpper), index.Length, AsSpan(more.RowStart), index, value) == Highs.Error)
            throw TooLarge();
        rows += more.Rows;
    }

    public void DeleteRows(List<int> ascending)
    {
        _ = Highs.DeleteRows(highs, ascending.Count, AsSpan(ascending));
        rows -= ascending.Count;
    }

    public Result Solve(Tolerance gap, double cutoff = double.PositiveInfinity)
    {
        if (job.Stop != StopReason.None)
            return Result.Stopped(job.Stop);
        job.Count(hasIntegers);
        PassChanges();
        if (hasIntegers)
        {
            _ = Highs.SetOption(highs, "mip_rel_gap", gap.Relative);
            _ = Highs.SetOption(highs, "mip_abs_gap", gap.At(0));
        }
        else
        {
            _ = Highs.SetOption(highs, "objective_bound", cutoff);
        }

        var status = Run();
        if (!Enum.IsDefined(status))
        {
            // A warm basis can be ill-conditioned where a fresh start is not.
            _ = Highs.ClearSolver(highs);
            status = Run();
        }

        return status switch
        {
            HighsStatus.Infeasible => Result.Infeasible,
            HighsStatus.Unbounded or HighsStatus.UnboundedOrInfeasible => Result.Unbounded,
            HighsStatus.Empty when problem.RowLower.Exists(lower => lower > 0) || problem.RowUpper.Exists(upper => upper < 0) => Result.Infeasible,
            HighsStatus.Empty => new Result(SolutionStatus.Optimal, problem.Offset, problem.Offset, [], new double[problem.Rows]),
            HighsStatus.Optimal => Read(StopReason.None),
            HighsStatus.ObjectiveBound => Result.Stopped(StopReason.None, cutoff),
            HighsStatus.TimeLimit => Read(StopReason.TimeLimit),
            HighsStatus.Interrupt => Read(StopReason.Cancelled),
            _ => Result.Stopped(StopReason.SolverFailed),
        };
    }

    public void Dispose()
    {
        Highs.Destroy(highs);
        if (jobHandle.IsAllocated)
            jobHandle.Free();
    }

    /// <summary>The first field of the callback's reply asks for an interrupt.</summary>
    [UnmanagedCallersOnly]
    private static void Poll(int kind, nint message, nint progress, int* reply, nint data)
    {
        if (reply is not null && ((Job)GCHandle.FromIntPtr(data).Target!).Cancellation.IsCancellationRequested)
            *reply = 1;
    }

    private static BessException TooLarge() =>
        new(RuleIds.UnfitSolver, null, "HiGHS cannot take the model: a coefficient is 1e15 or more, or a limit that must hold is 1e20 or more; check the units");

    private HighsStatus Run()
    {
        if (job.SecondsLeft is { } seconds)
        {
            _ = Highs.ZeroClocks(highs);
            _ = Highs.SetOption(highs, "time_limit", seconds);
        }

        _ = Highs.Run(highs);
        return Highs.GetStatus(highs);
    }

    private Result Read(StopReason stop)
    {
        double bound = double.NegativeInfinity;
        if (hasIntegers && Highs.GetInfo(highs, "mip_dual_bound", out double proven) == 0)
            bound = proven;
        if (stop != StopReason.None && !(hasIntegers && Highs.GetInfo(highs, "primal_solution_status", out int found) == 0 && found == Highs.FeasibleSolution))
            return Result.Stopped(stop);

        double[] values = new double[problem.Columns];
        double[]? duals = hasIntegers ? null : new double[rows];
        _ = Highs.GetSolution(highs, values, 0, 0, duals);
        double objective = problem.ObjectiveAt(values);
        return new Result(stop == StopReason.None ? SolutionStatus.Optimal : SolutionStatus.Feasible, objective, hasIntegers ? Math.Min(bound, objective) : objective, values, duals, stop);
    }

    private void PassChanges()
    {
        if (changed.Count > 0)
            _ = Highs.ChangeBounds(highs, changed.Count, [.. changed.Keys], [.. changed.Keys.Select(column => problem.Lower[column])], [.. changed.Values]);
        changed.Clear();
    }

    private static (int[] Index, double[] Value) Split(Problem matrix)
    {
        var entries = AsSpan(matrix.Entries);
        var (index, value) = (new int[entries.Length], new double[entries.Length]);
        for (int k = 0; k < entries.Length; k++)
            (index[k], value[k]) = entries[k];
        return (index, value);
    }
}
