using BessGen;
using BessGen.Studies.Commands;
using Tep.Cases;

namespace Tep.Planning;

public static class Expansion
{
    /// <summary>Builds and solves a case.</summary>
    public static Outcome Solve(TepCase network, Method method, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        var model = new ExpansionModel(network, method.Formulation);
        var solution = method.Solve(model.Model, model.Blocks, options, cancellation);
        return solution.HasSolution ? new ExpansionOutcome(solution, new Plan(network, model, solution)) : Outcome.None(solution.Status, solution.StopReason);
    }

    /// <summary>The plan of an outcome that has a solution.</summary>
    public static Plan PlanOf(Outcome outcome) => ((ExpansionOutcome)outcome).Plan;
}

internal sealed record ExpansionOutcome : Outcome
{
    public ExpansionOutcome(Solution solution, Plan plan)
        : base(solution.Status, solution.StopReason, solution.Objective, double.IsFinite(solution.Bound) ? solution.Bound : null, [.. plan.Days.SelectMany(day => day.Batteries)]) => Plan = plan;

    public Plan Plan { get; }

    /// <summary>Each battery once, with its days end to end.</summary>
    public override IEnumerable<(string Name, IReadOnlyList<Schedule> Parts)> Devices =>
        Plan.Case.Storage.Select((storage, i) => (storage.Name, (IReadOnlyList<Schedule>)[.. Plan.Days.Select(day => day.Batteries[i])]));
}
