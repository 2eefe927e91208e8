using BessGen;
using BessGen.Studies.Commands;
using Google.OrTools.ModelBuilder;

namespace Arbitrage;

/// <summary>The model: maximise the sum over all steps of price × hours × net power, less the costs.</summary>
public static class Trading
{
    public static Outcome Solve(
        IReadOnlyList<Battery> fleet, Market market, Method method, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Solve([.. fleet.Select(battery => (battery, new StorageOptions { Name = battery.Name }))], market, method, options, cancellation);

    public static Outcome Solve(
        IReadOnlyList<(Battery Battery, StorageOptions Options)> fleet, Market market, Method method, SolveOptions? options, CancellationToken cancellation)
    {
        #region Model
        var model = new Model();
        var blocks = fleet.Select(unit => unit.Battery.Over(market.Grid).Add(model, method.Formulation, unit.Options)).ToList();

        var profit = LinearExpr.NewBuilder();
        foreach (var block in blocks)
        {
            for (int t = 0; t < block.Steps; t++)
                profit.AddTerm(block.NetPower(t), market.Pay(t));
            AddCosts(profit, block, market);
        }
        model.Maximize(profit);

        var solution = method.IsExactSolve
            ? BessSolver.SolveExact(model, blocks, options, cancellation)
            : BessSolver.Solve(model, options, cancellation);
        #endregion
        return Outcome.From(solution, blocks);
    }

    /// <summary>Solves a tiny instance, so that the next solve is not timed compiling code and loading a solver.</summary>
    public static void WarmUp(Method method, SolveOptions? options = null)
    {
        var battery = Battery.From("warm-up", new() { MaxEnergy = 4, MaxCharge = 2, MaxDischarge = 2, RoundTripEfficiency = 0.8 });
        Solve([battery], new Market([-3, -3, -3, 1], TimeGrid.UniformHours(4, 1)), method, options);
    }

    private static void AddCosts(LinearExprBuilder profit, ModelBlock block, Market market)
    {
        if (market.ThroughputCost > 0)
            profit.AddTerm(block.Throughput(), -market.ThroughputCost);
        if (block.Parameters.SizeEnergyFrom is not null)
            profit.AddTerm(block.EnergyCapacity, -market.EnergyCost * market.Days);
        if (block.Parameters.SizeChargeFrom is not null)
            profit.AddTerm(block.ChargeRating, -market.PowerCost * market.Days);
        if (block.Parameters.SizeDischargeFrom is not null)
            profit.AddTerm(block.DischargeRating, -market.PowerCost * market.Days);
    }
}
