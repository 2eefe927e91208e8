using System.Globalization;
using Google.OrTools.ModelBuilder;
using OperationsResearch;

namespace BessGen.Solving;

/// <summary>Any solver behind ModelBuilder. Each solve starts afresh, and only GLOP can be interrupted in the middle of one.</summary>
internal sealed class OrToolsEngine : IEngine
{
    private readonly ModelBuilderHelper model = new();
    private readonly Problem problem;
    private readonly string name;
    private readonly Job job;

    public OrToolsEngine(Problem problem, string name, Job job)
    {
        (this.problem, this.name, this.job) = (problem, name, job);
        ProtoFile.Load(ToProto(problem), model);
    }

    /// <summary>For PDLP.</summary>
    public int IterationLimit { get; init; } = int.MaxValue;

    public bool IsWarm => false;

    public void SetUpper(int column, double upper) => model.SetVarUpperBound(column, upper);

    public Result Solve(Tolerance gap, double cutoff = double.PositiveInfinity)
    {
        if (job.Stop != StopReason.None)
            return Result.Stopped(job.Stop);
        bool hasIntegers = problem.HasIntegers;
        job.Count(hasIntegers);
        using var solver = new ModelSolverHelper(name);
        solver.SetSolverSpecificParameters(Parameters(gap));
        if (job.SecondsLeft is { } seconds)
            solver.SetTimeLimitInSeconds(Math.Max(seconds, 1e-3));
        using (name == "glop" ? job.Cancellation.Register(() => solver.InterruptSolve()) : default)
            solver.Solve(model);

        var status = solver.Status();
        var stop = job.Stop != StopReason.None ? job.Stop : job.SecondsLeft < 0.05 ? StopReason.TimeLimit : StopReason.SolverFailed;

        // Several solvers say "infeasible" when they only know that there is no optimum.
        if (status is SolveStatus.UNBOUNDED || (status is SolveStatus.INFEASIBLE && MayBeUnbounded()))
            return Result.Unbounded;
        if (status is not (SolveStatus.OPTIMAL or SolveStatus.FEASIBLE))
            return status == SolveStatus.INFEASIBLE ? Result.Infeasible : Result.Stopped(stop);

        double[] values = [.. Enumerable.Range(0, problem.Columns).Select(solver.VariableValue)];
        double objective = problem.ObjectiveAt(values);
        bool isOptimal = status == SolveStatus.OPTIMAL;

        // Only SCIP reports its true bound. For the others, the gap they were asked for is all that is known.
        double bound = name == "scip" ? Math.Min(objective, solver.BestObjectiveBound())
            : !isOptimal ? double.NegativeInfinity
            : hasIntegers ? objective - (name == "highs" ? gap.At(objective) / 2 : 1e-4 * Math.Abs(objective))
            : objective - (name == "pdlp" ? 3e-9 * (1 + Math.Abs(objective)) : 0);
        double[]? duals = isOptimal && name is "glop" or "pdlp" ? [.. Enumerable.Range(0, problem.Rows).Select(solver.DualValue)] : null;
        return new Result(isOptimal ? SolutionStatus.Optimal : SolutionStatus.Feasible, objective, bound, values, duals, isOptimal ? StopReason.None : stop);
    }

    public void Dispose() => model.Dispose();

    private static MPModelProto ToProto(Problem problem)
    {
        var proto = problem.Extras?.Clone() ?? new MPModelProto();
        proto.ObjectiveOffset = problem.Offset;
        for (int j = 0; j < problem.Columns; j++)
            proto.Variable.Add(new MPVariableProto { LowerBound = problem.Lower[j], UpperBound = problem.Upper[j], ObjectiveCoefficient = problem.Cost[j], IsInteger = problem.IsInteger[j] });
        for (int i = 0; i < problem.Rows; i++)
        {
            var row = new MPConstraintProto { LowerBound = problem.RowLower[i], UpperBound = problem.RowUpper[i] };
            foreach (var (column, value) in problem.Row(i))
            {
                row.VarIndex.Add(column);
                row.Coefficient.Add(value);
            }

            proto.Constraint.Add(row);
        }

        foreach (var (column, weight) in problem.Squared)
        {
            var products = proto.QuadraticObjective ??= new MPQuadraticObjective();
            products.Qvar1Index.Add(column);
            products.Qvar2Index.Add(column);
            products.Coefficient.Add(weight);
        }

        return proto;
    }

    /// <summary>Whether the variables' own bounds fail to limit the objective. If so, the caller checks feasibility apart.</summary>
    private bool MayBeUnbounded() => problem.Extras?.QuadraticObjective is not null
        || problem.Cost.Where((cost, j) => cost != 0 && double.IsInfinity(cost > 0 ? problem.Lower[j] : problem.Upper[j])).Any();

    private string Parameters(Tolerance gap) => name switch
    {
        "scip" => string.Create(CultureInfo.InvariantCulture, $"limits/gap = {gap.Relative:R}\nlimits/absgap = {gap.Absolute:R}\nmisc/catchctrlc = FALSE"),
        "highs" or "highs_lp" => string.Create(CultureInfo.InvariantCulture, $"output_flag=false\nmip_rel_gap={gap.Relative / 2:R}\nmip_abs_gap={gap.At(0) / 2:R}"),
        "pdlp" => string.Create(CultureInfo.InvariantCulture, $"termination_criteria {{ iteration_limit: {IterationLimit} simple_optimality_criteria {{ eps_optimal_absolute: 1e-9 eps_optimal_relative: 1e-9 }} }}"),
        _ => "",
    };
}
