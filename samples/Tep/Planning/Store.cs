using BessGen;
using BessGen.Studies.Networks;
using Google.OrTools.ModelBuilder;

namespace Tep.Planning;

/// <summary>One battery over all the days. Each day runs it anew, at a size that is chosen and paid for once.</summary>
internal sealed class Store
{
    public Store(Model model, LinearExprBuilder cost, Storage storage, TepCase network, Formulation formulation)
    {
        var battery = Battery.From(storage.Values);
        foreach (var _ in network.Days)
        {
            var options = storage.ToOptions();
            options.SameSizeAs = battery.IsSized ? Days.FirstOrDefault() : null;
            Days.Add(battery.Over(network.Grid).Add(model, formulation, options));
        }

        if (battery.SizeEnergyFrom is { } energy)
            cost.AddTerm(Days[0].EnergyCapacity - energy, storage.EnergyCost);
        if (battery.SizeChargeFrom is { } charge)
            cost.AddTerm(Days[0].ChargeRating - charge, storage.ChargeCost);
        if (battery.SizeDischargeFrom is { } discharge)
            cost.AddTerm(Days[0].DischargeRating - discharge, storage.DischargeCost);
    }

    public List<ModelBlock> Days { get; } = [];
}
