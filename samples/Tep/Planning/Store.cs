using BessGen;
using BessGen.Studies.Networks;
using Google.OrTools.ModelBuilder;

namespace Tep.Planning;

/// <summary>One battery over all the days, at a size that is chosen and paid for once.</summary>
internal sealed class Store
{
    public Store(Model model, LinearExprBuilder cost, Storage storage, TepCase network, Formulation formulation)
    {
        var battery = Battery.From(storage.Values);
        if (storage.WearCost > 0)
            battery = new AgeingBattery(battery);

        var horizon = battery.Over(network.Grid);
        var options = storage.ToOptions();
        if (network.Order is { } order)
        {
            Linked = horizon.AddLinked(model, formulation, order, options);
            Days.AddRange(Linked.Days);
        }
        else
        {
            // Without an order, each day runs the battery anew.
            foreach (var _ in network.Days)
            {
                Days.Add(horizon.Add(model, formulation, options));
                options.SameSizeAs = battery.IsSized ? Days[0] : null;
            }
        }

        foreach (var (day, block) in network.Days.Zip(Days))
        {
            Wear.Add(storage.WearCost > 0 ? block.Wear() : LinearExpr.Constant(0));
            cost.AddTerm(Wear[^1], network.CostWeight(day) * storage.WearCost);
        }

        if (battery.SizeEnergyFrom is { } energy)
            cost.AddTerm(Days[0].EnergyCapacity - energy, storage.EnergyCost);
        if (battery.SizeChargeFrom is { } charge)
            cost.AddTerm(Days[0].ChargeRating - charge, storage.ChargeCost);
        if (battery.SizeDischargeFrom is { } discharge)
            cost.AddTerm(Days[0].DischargeRating - discharge, storage.DischargeCost);
    }

    public List<ModelBlock> Days { get; } = [];

    /// <summary>The wear of each day, where it has a price.</summary>
    public List<LinearExpr> Wear { get; } = [];

    /// <summary>The battery over all the real days, where the case gives their order.</summary>
    public LinkedModelStorage? Linked { get; }
}
