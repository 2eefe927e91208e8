using BessGen;
using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using Google.OrTools.ModelBuilder;

namespace Tep.Planning;

public static class Expansion
{
    /// <summary>Builds and solves a case. An outcome that has a solution is a <see cref="Plan"/>.</summary>
    public static Outcome Solve(
        TepCase network, Method method, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        var model = new ExpansionModel(network, method.Formulation);
        var solution = method.IsExactSolve
            ? BessSolver.SolveExact(model.Objective, model.Blocks, options, cancellation)
            : BessSolver.Solve(model.Objective, options, cancellation);
        if (!solution.HasSolution)
            return Outcome.From(solution, model.Blocks);

        var days = network.Days.Select((_, day) => ReadDay(network, model, day, solution));
        var lines = model.Corridors.Select(corridor => corridor.Read(solution.Value));
        var linked = model.Stores.Select(store => store.Linked?.Read(solution)).OfType<Schedule>();
        return new Plan(network, solution, [.. lines], [.. days], [.. linked]);
    }

    private static DayPlan ReadDay(TepCase network, ExpansionModel model, int day, Solution solution)
    {
        bool hasPrices = solution.HasDuals && !network.InvestmentOnly;
        var steps = model.Steps[day];
        double[] Series(Func<Step, double> value) => [.. steps.Select(value)];
        double[][] Each(Func<Step, List<LinearExpr>> powers) =>
            [.. powers(steps[0]).Select((_, i) => Series(step => solution.Value(powers(step)[i])))];
        double[] Prices(int bus) => Series(step => solution.Dual(step.Balance[bus]) / step.Hours);

        return new(network.Days[day])
        {
            Generation = Each(step => step.Generation),
            Flow = Each(step => step.Flow),
            DcFlow = Each(step => step.DcFlow),
            Curtailment = Series(step => step.Curtailment.Sum(solution.Value)),
            Shedding = Series(step => step.Shedding.Sum(solution.Value)),
            Batteries = [.. model.Stores.Select(store => store.Days[day].Read(solution))],
            Wear = [.. model.Stores.Select(store => solution.Value(store.Wear[day]))],
            Prices = hasPrices ? [.. Enumerable.Range(0, network.Buses.Count).Select(Prices)] : null,
        };
    }
}
