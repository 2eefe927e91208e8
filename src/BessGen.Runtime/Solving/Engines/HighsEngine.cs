using System.Runtime.InteropServices;
using BessGen.Solving.Control;
using BessGen.Solving.Models;

namespace BessGen.Solving.Engines;

/// <summary>HiGHS on a linear problem, kept between solves so that each starts from the last basis.</summary>
internal sealed class HighsEngine : IEngine
{
    // Presolving a smaller LP takes longer than solving it.
    private const int SmallRows = 1000;

    // Presolving a larger one, which cannot be interrupted, takes long enough to notice.
    private const int LargeRows = 50_000;

    // So many free columns are mostly a network's angles. Each pivot is then dear, and steepest edges need far fewer.
    private const int NetworkColumns = 4000;
    private const string EdgeWeights = "simplex_dual_edge_weight_strategy";

    private const double StrictTolerance = 1e-9;
    private const double SmallestEntry = 1e-12;

    private readonly nint highs = Highs.Create();
    private readonly SortedDictionary<int, double> changed = [];
    private readonly Problem problem;
    private readonly Job job;
    private readonly bool hasIntegers;
    private readonly NativeRun native;
    private readonly HighsListener? listener;
    private bool isRefused;
    private int rows;

    public HighsEngine(Problem problem, Job job, Watch? watch = null)
    {
        (this.problem, this.job, hasIntegers, rows) = (problem, job, problem.HasIntegers, problem.Rows);
        native = new NativeRun(hasIntegers || rows > LargeRows ? job.Cancellation : CancellationToken.None);
        if (job.Cancellation.CanBeCanceled || watch is not null)
            listener = new HighsListener(highs, problem.Columns, watch, job.Cancellation);
        SetOptions();

        var (index, value) = Split(problem);
        int[] integrality = hasIntegers ? [.. problem.IsInteger.Span.ToArray().Select(isInteger => isInteger ? 1 : 0)] : [];
        isRefused = Highs.Error == Highs.PassMip(
            highs, problem.Columns, problem.Rows, index.Length, Highs.RowWise, Highs.Minimise, problem.Offset,
            problem.Cost.Span, problem.Lower.Span, problem.Upper.Span, problem.RowLower.Span, problem.RowUpper.Span,
            problem.RowStart.Span, index, value, hasIntegers ? integrality : default(ReadOnlySpan<int>));
    }

    public bool IsWarm => !hasIntegers;

    public void SetUpper(int column, double upper) => changed[column] = upper;

    /// <summary>Appends the rows of another problem over the same columns.</summary>
    public void AddRows(Problem more)
    {
        var (index, value) = Split(more);
        isRefused |= Highs.Error == Highs.AddRows(
            highs, more.Rows, more.RowLower.Span, more.RowUpper.Span, index.Length, more.RowStart.Span, index, value);
        rows += more.Rows;
    }

    public void AddCut(double lower, Entry[] terms)
    {
        using var cut = new Problem();
        cut.AddRow(lower, double.PositiveInfinity, terms);
        AddRows(cut);
    }

    public void DeleteRows(List<int> ascending)
    {
        _ = Highs.DeleteRows(highs, ascending.Count, CollectionsMarshal.AsSpan(ascending));
        rows -= ascending.Count;
    }

    public Result Solve(Tolerance gap, double cutoff = double.PositiveInfinity)
    {
        if (job.IsStopped || isRefused)
            return Result.Stopped(job.IsStopped ? job.Stop : StopReason.SolverFailed);
        job.Count("highs", hasIntegers);
        PassChanges();
        if (hasIntegers)
        {
            _ = Highs.SetOption(highs, "mip_rel_gap", gap.Relative);
            _ = Highs.SetOption(highs, "mip_abs_gap", gap.Absolute);
        }
        else
        {
            _ = Highs.SetOption(highs, "objective_bound", cutoff);
        }

        var status = HighsStatus.NotSet;
        return !native.Run(() => status = RunUntilKnown()) ? Abandon() : status switch
        {
            HighsStatus.Infeasible => Result.Infeasible,
            HighsStatus.Unbounded or HighsStatus.UnboundedOrInfeasible => Result.Unbounded,
            HighsStatus.Empty => WithoutColumns(),
            HighsStatus.Optimal => Read(StopReason.None),
            HighsStatus.ObjectiveBound => Result.Stopped(StopReason.None, cutoff),
            HighsStatus.TimeLimit => Read(StopReason.TimeLimit),
            HighsStatus.Interrupt => Read(StopReason.Cancelled),
            _ => Result.Stopped(StopReason.SolverFailed),
        };
    }

    public void Dispose() => native.Then(() =>
    {
        Highs.Destroy(highs);
        listener?.Dispose();
    });

    private void SetOptions()
    {
        _ = Highs.SetSwitch(highs, "output_flag", 0);
        _ = Highs.SetChoice(highs, "threads", job.Threads ?? 1);
        _ = Highs.SetOption(highs, "small_matrix_value", SmallestEntry);

        if (!IsNetwork())
            UseDevex();
        if (!job.MayPresolve || (problem.Rows < SmallRows && !hasIntegers))
            _ = Highs.SetChoice(highs, "presolve", "off");
        if (!job.IsStrict)
            return;
        foreach (string kind in (ReadOnlySpan<string>)["primal", "dual", "mip"])
            _ = Highs.SetOption(highs, $"{kind}_feasibility_tolerance", StrictTolerance);
    }

    private bool IsNetwork()
    {
        int free = 0;
        for (int j = 0; j < problem.Columns; j++)
            free += double.IsInfinity(problem.Lower[j]) && double.IsInfinity(problem.Upper[j]) ? 1 : 0;
        return free >= NetworkColumns;
    }

    /// <summary>Steepest-edge weights would be computed afresh after presolve and after every new row.</summary>
    private void UseDevex()
    {
        if (!hasIntegers)
            _ = Highs.SetChoice(highs, EdgeWeights, Highs.Devex);
    }

    private HighsStatus RunUntilKnown()
    {
        var status = Run();
        if (status != HighsStatus.NotSet && Enum.IsDefined(status))
            return status;

        // HiGHS will not start with another thread count than this thread last used. And a warm basis can be
        // ill-conditioned where a fresh start is not.
        if (status == HighsStatus.NotSet)
            Highs.ResetScheduler(1);
        _ = Highs.ClearSolver(highs);
        return Run();
    }

    private HighsStatus Run()
    {
        if (job.SecondsLeft is { } seconds)
        {
            _ = Highs.ZeroClocks(highs);
            _ = Highs.SetOption(highs, "time_limit", seconds);
        }

        _ = Highs.Run(highs);
        UseDevex();
        return Highs.GetStatus(highs);
    }

    private Result Abandon()
    {
        var (values, bound) = listener!.Leave();
        return values is null
            ? Result.Stopped(StopReason.Cancelled, bound)
            : new Result(SolutionStatus.Feasible, problem.ObjectiveAt(values), bound, values, Stop: StopReason.Cancelled);
    }

    private Result WithoutColumns() =>
        Enumerable.Range(0, problem.Rows).Any(row => problem.RowLower[row] > 0 || problem.RowUpper[row] < 0)
            ? Result.Infeasible
            : new Result(SolutionStatus.Optimal, problem.Offset, problem.Offset, [], new double[problem.Rows]);

    private Result Read(StopReason stop)
    {
        double bound = double.NegativeInfinity;
        if (hasIntegers && Highs.GetInfo(highs, "mip_dual_bound", out double proven) == 0)
            bound = proven;
        bool hasIncumbent = hasIntegers && Highs.GetInfo(highs, "primal_solution_status", out int found) == 0
            && found == Highs.FeasibleSolution;
        if (stop != StopReason.None && !hasIncumbent)
            return Result.Stopped(stop);

        double[] values = new double[problem.Columns];
        double[]? duals = hasIntegers ? null : new double[rows];
        _ = Highs.GetSolution(highs, values, 0, 0, duals);
        double objective = problem.ObjectiveAt(values);
        var status = stop == StopReason.None ? SolutionStatus.Optimal : SolutionStatus.Feasible;
        return new Result(status, objective, hasIntegers ? Math.Min(bound, objective) : objective, values, duals, stop);
    }

    private void PassChanges()
    {
        if (changed.Count == 0)
            return;
        double[] lower = [.. changed.Keys.Select(column => problem.Lower[column])];
        _ = Highs.ChangeBounds(highs, changed.Count, [.. changed.Keys], lower, [.. changed.Values]);
        changed.Clear();
    }

    private static (int[] Index, double[] Value) Split(Problem matrix)
    {
        var entries = matrix.Entries.Span;
        var (index, value) = (new int[entries.Length], new double[entries.Length]);
        for (int k = 0; k < entries.Length; k++)
            (index[k], value[k]) = entries[k];
        return (index, value);
    }
}
