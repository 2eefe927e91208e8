using BessGen.Rules;
using BessGen.Solving.Control;
using BessGen.Solving.Engines;
using BessGen.Solving.Models;
using BessGen.Solving.Preparing;

namespace BessGen.Solving.Methods.General;

/// <summary>Solves any model with LP and MILP solvers. Each time its answer is not accepted, it prepares the model in another way.</summary>
internal sealed class GeneralMethod(UserModel model, Job job) : IMethod
{
    private const int RelaxedTries = 3;
    private const int MostTries = 5;

    // Leaves room in the gap for clearing noise from the answer.
    private const double GapShare = 0.98;

    // A scaled cost below this is within a solver's tolerance of 0. Where its column has no limit, it is counted over this range.
    private const double UnseenCost = 1e-6;
    private const double UnseenRange = 1e3;

    private int tries;
    private Claim last = Claim.Nothing;
    private double? lastObjective;
    private bool wasRejected;
    private bool wasUnbounded;

    public string Name => "general";

    public bool HasAnotherTry => tries < MostTries;

    public string? Objection() => null;

    public Claim Solve(Standing known)
    {
        var attempt = NextAttempt(known);
        bool mayEnforce = job.Solver is null || SolverKind.Find(job.Solver)!.TakesEnforcedRows;
        using var scaled = new ScaledModel(model, attempt, mayEnforce);
        using var batteries = job.Tuning.UsePrices ? new PricedBatteries(model, scaled.ColumnUnits, job) : null;
        var search = NewSearch(scaled, known, batteries);
        wasUnbounded = !search.IsProven && !ExactSolve.Run(scaled.Problem, scaled.Pairs, search, job);
        lastObjective = search.Best is null ? null : search.Objective * scaled.Unit;
        last = wasUnbounded ? Unbounded(scaled) : ToClaim(scaled, search, known);

        // A MILP solver's presolve can lose a narrow set of solutions.
        bool needsSecondLook = last.Bound == double.PositiveInfinity && (job.Work.IntegerSolves > 0 || tries > 1);
        return needsSecondLook ? last with { Doubt = last.Doubt ?? "Only one run found that there is no solution" } : last;
    }

    private Attempt NextAttempt(Standing known)
    {
        wasRejected |= last.Values is not null && last.Values != known.Values;
        double[]? values = known.Values ?? last.Values;
        var basis = values is null || values.All(value => value == 0) ? Basis.Lowest : Basis.Values;
        bool wasInfeasible = last.Bound == double.PositiveInfinity;
        if (wasUnbounded)
            tries = Math.Max(tries, RelaxedTries);
        var attempt = tries switch
        {
            0 => new Attempt(Basis.Low, Relaxes: true),
            1 when wasInfeasible => new Attempt(Basis.Low, Relaxes: true),
            < RelaxedTries => new Attempt(basis, Relaxes: true),
            RelaxedTries => new Attempt(wasUnbounded ? Basis.High : basis, Relaxes: false),
            _ => new Attempt(Basis.Own, Relaxes: false),
        };

        job.IsStrict = tries > 0;
        job.MayPresolve = tries is 0 or 1 or RelaxedTries && !wasInfeasible;
        if (tries++ == 0)
            return attempt;
        job.Log($"Solving again with tighter tolerances, and units from: {attempt.Basis}");
        return attempt with { Values = values, KeepsWideRows = wasRejected, Objective = known.Values is null ? lastObjective : known.Objective };
    }

    private Search NewSearch(ScaledModel scaled, Standing known, PricedBatteries? batteries)
    {
        var gap = new Tolerance(GapShare * job.Gap.Relative, Math.Max(Search.Resolution, TangentEngine.Noise(scaled.Problem)));
        var listener = job.Reporter is not { } reporter ? null : new Watch(
            bound => reporter.Raise(bound * scaled.Unit),
            values => reporter.Found(scaled.ToUser(values).Values));
        Cut[] cuts = tries == 1 ? [.. known.Cuts.Where(cut => cut.Terms.Length > 0).Select(scaled.ToScaled)] : [];
        var search = new Search(gap, job)
        {
            Listener = listener,
            Batteries = batteries,
            Planner = batteries is null ? null : relaxed => HeldColumns.Plan(model, scaled.ToUser(relaxed).Values, job),
            Cuts = cuts,
        };

        // A later try starts afresh, so that it can bear out or contradict the one before.
        if (tries == 1)
        {
            search.Objective = known.Objective / scaled.Unit;
            search.Raise(known.Bound / scaled.Unit);
        }

        return search;
    }

    private Claim ToClaim(ScaledModel scaled, Search search, Standing known)
    {
        var best = search.Best;
        double[]? real = best?.Values ?? (known.Values is null ? null : scaled.ToScaled(known.Values));
        if (job.WantsDuals && best?.Duals is null && real is not null && !search.IsStopped)
            best = WithDuals(scaled, real) ?? best;

        var (values, duals) = best?.Values is null ? default : scaled.ToUser(best.Values, job.WantsDuals ? best.Duals : null);
        bool hasCertificate = search.Root is { Duals: not null, Values: not null } && scaled.Problem.Extras is null;
        return new Claim(values, TrustedBound(scaled, search) * scaled.Unit)
        {
            Duals = duals,
            Stop = search.Stop,
            Floor = scaled.Floor,
            Doubt = scaled.Doubt,
            Certificate = hasCertificate ? new Certificate(scaled.Problem.Copy(), search.Root!, scaled.Unit) : null,
        };
    }

    /// <summary>The search's bound, less what the solver could not see at this scale.</summary>
    private double TrustedBound(ScaledModel scaled, Search search)
    {
        double bound = Math.Min(search.Bound, search.Objective), unseen = Search.Resolution;
        if (bound == double.PositiveInfinity)
            return scaled.HasHugeDemand ? double.NegativeInfinity : bound;

        var problem = scaled.Problem;
        for (int j = 0; j < problem.Columns; j++)
        {
            double cost = Math.Abs(problem.Cost[j]), range = problem.Upper[j] - problem.Lower[j];
            if (cost < UnseenCost)
                unseen += cost * (double.IsFinite(range) ? range : UnseenRange);
        }

        double allowed = Math.Max(job.Gap.At(bound), scaled.Floor / scaled.Unit);
        return unseen > allowed ? bound - unseen : bound;
    }

    /// <summary>Solves the LP with a real solution's integers fixed, and its directions wherever burning would pay.</summary>
    private Result? WithDuals(ScaledModel scaled, double[] real)
    {
        job.Enter("Duals");
        using var problem = scaled.Problem.WithIntegersFixed(real);
        var search = new Search(new Tolerance(Tolerance.RelativeFloor, Search.Resolution), job);
        using var relaxation = new Relaxation(problem, scaled.Pairs, search, job);
        relaxation.Repair([], guide: real);
        return search.Best;
    }

    /// <summary>A pair's columns are bounded, so the model is unbounded exactly if it has any solution at all.</summary>
    private Claim Unbounded(ScaledModel scaled)
    {
        if (scaled.IsRelaxed)
            return Claim.Nothing with { Doubt = "The objective is limited only by bounds far above the model's other numbers" };

        using var problem = scaled.Problem.WithoutObjective();
        var any = new Search(new Tolerance(0, Search.Resolution), job);
        ExactSolve.Run(problem, scaled.Pairs, any, job);
        return any.Best?.Values is { } values
            ? new Claim(scaled.ToUser(values).Values, double.NegativeInfinity) { IsUnbounded = true }
            : new Claim(null, any.IsProven ? TrustedBound(scaled, any) : double.NegativeInfinity) { Stop = any.Stop, Doubt = scaled.Doubt };
    }
}
