using BessGen.Solving.Control;
using BessGen.Solving.Models;
using static System.FormattableString;

namespace BessGen.Solving.Checking;

/// <summary>Takes each method's claim, keeps what survives its checks, and alone decides the status.</summary>
internal sealed class Verdict(UserModel model, Job job)
{
    // A bound that passes a real solution by more than this share of it is false, and not rounding.
    private const double Overshoot = 1e-7;

    private readonly List<double> bounds = [];
    private readonly List<Cut> cuts = [];
    private double? doubted;
    private double floor;
    private double[]? values;
    private double objective = double.PositiveInfinity;
    private StopReason stop;
    private bool isUnbounded;
    private string? fault;
    private string? doubt;

    public Standing Standing => new(values, objective, Bound) { Cuts = cuts };

    public double[]? Duals { get; private set; }

    public double Violation { get; private set; } = double.NaN;

    public SolutionStatus Status =>
        values is null ? (Bound == double.PositiveInfinity ? SolutionStatus.Infeasible : SolutionStatus.NotSolved)
        : isUnbounded ? SolutionStatus.Unbounded
        : Gap.Proves(objective, Bound) ? SolutionStatus.Optimal
        : SolutionStatus.Feasible;

    /// <summary>Whether another method could add nothing.</summary>
    public bool IsFinal => IsStopped || (IsProven && !(job.WantsDuals && Status == SolutionStatus.Optimal && Duals is null));

    public StopReason Stop =>
        IsProven ? StopReason.None
        : stop != StopReason.None ? stop
        : job.IsStopped ? job.Stop
        : StopReason.SolverFailed;

    /// <summary>What went wrong, where there is no proof and more than time was lacking.</summary>
    public string? Reason =>
        IsProven ? null
        : fault is not null && doubt is not null ? $"{fault}. {doubt}"
        : fault ?? doubt;

    private Tolerance Gap => job.Gap with { Absolute = floor };

    private double Bound => Math.Min(objective, bounds.DefaultIfEmpty(double.NegativeInfinity).Max());

    private bool IsProven => Status is not (SolutionStatus.Feasible or SolutionStatus.NotSolved);

    private bool IsStopped => stop != StopReason.None || job.IsStopped;

    public void Take(Claim claim)
    {
        doubt ??= claim.Doubt;
        cuts.AddRange(claim.Cuts);
        floor = Math.Max(floor, claim.Floor);
        if (claim.Stop is StopReason.TimeLimit or StopReason.Cancelled)
            stop = claim.Stop;
        if (claim.Values is not null)
            TakeValues(claim, Checker.Check(model, claim.Values));
        TakeBound(claim);

        double highest = objective + Math.Max(Overshoot * Math.Abs(objective), floor);
        if (bounds.RemoveAll(bound => bound > highest) > 0)
            Fault("A solver's bound passed a checked solution, so it was false");
        if (claim.IsUnbounded)
            TakeUnbounded();
        if (doubted > highest)
            doubted = null;
        job.Log($"Checked: {Status}, objective {model.Sign * objective:G10}, bound {model.Sign * Bound:G10}");
    }

    private void TakeValues(Claim claim, Finding finding)
    {
        if (!finding.Passes)
        {
            Fault(Invariant($"The answer broke {finding.Where()} by {finding.Violation:G2} of its terms"));
            Violation = values is null ? finding.Violation : Violation;
            return;
        }

        // Duals belong to their own solution, which may differ from the best by rounding.
        double allowance = job.WantsDuals && claim.Duals is not null && Duals is null ? Overshoot * Math.Abs(objective) : 0;
        if (values is not null && finding.Objective > objective + Math.Max(allowance, claim.Duals is null ? 0 : floor))
            return;
        values = claim.Values;
        objective = finding.Objective;
        Violation = finding.Violation;
        Duals = claim.Duals;
    }

    private void TakeBound(Claim claim)
    {
        double bound = claim.Bound;
        bool isDoubted = claim.Doubt is not null;
        if (claim.Certificate is var (problem, root, unit) && root is { Duals: { } duals, Values: { } point })
        {
            double proven = unit * DualBound.Of(problem, duals, point);
            bounds.Add(proven);

            // A search that starts from a false bound is out by at least as much. Duals that leave a column without
            // limits unpriced prove nothing either way.
            double shortfall = Math.Max(0, (unit * root.Bound) - proven);
            isDoubted |= !double.IsFinite(shortfall);
            bound -= double.IsFinite(shortfall) ? shortfall : 0;
            if (shortfall > Gap.At(unit * root.Bound))
                Fault("The solver's duals do not prove its bound");
        }

        if (!isDoubted)
        {
            bounds.Add(bound);
        }
        else if (bound > double.NegativeInfinity)
        {
            bounds.Add(Math.Min(bound, doubted ?? double.NegativeInfinity));
            doubted = Math.Max(bound, doubted ?? bound);
        }
    }

    /// <summary>After a finite bound one of the two is false, so neither counts.</summary>
    private void TakeUnbounded()
    {
        isUnbounded = !bounds.Exists(double.IsFinite);
        if (bounds.RemoveAll(double.IsFinite) > 0)
            Fault("One run bounded the objective, and another found that it has no limit");
    }

    private void Fault(string what)
    {
        fault = what;
        job.Log($"{what}");
    }
}
