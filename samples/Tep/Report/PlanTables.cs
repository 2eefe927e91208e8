using BessGen.Studies.Commands;
using BessGen.Studies.Reports;
using Tep.Cases;
using Tep.Planning;

namespace Tep.Report;

internal static class PlanTables
{
    public static Table Compare(IReadOnlyList<MethodResult> results) => Comparison.Table(
        results,
        ("Total cost", outcome => Cell.Number(outcome.Objective, Numbers.FormatFor(outcome.Objective!.Value, digits: 7))),
        ("Capacity built", outcome => Amount(Expansion.PlanOf(outcome).CapacityBuilt)),
        ("Curtailed", outcome => Amount(Expansion.PlanOf(outcome).Curtailed)),
        ("Shed", outcome => Amount(Expansion.PlanOf(outcome).Shed)));

    /// <summary>The lines that exist or are built.</summary>
    public static Table Lines(Plan plan)
    {
        var table = new Table("Line", "Circuits", "New circuits", "Upgrade", "Capacity", "Peak flow", "Investment");
        foreach (var (i, line) in plan.Lines.Index().Where(pair => pair.Item.Line.Circuits + pair.Item.NewCircuits > 0))
        {
            table.Add(
                Name(plan.Case, line.Line), line.Line.Circuits, line.NewCircuits, Amount(line.Upgrade), Amount(line.Capacity),
                Amount(plan.Days.Max(day => day.Flow[i].Max(Math.Abs))), Amount(line.UpgradeCost + line.NewCircuitsCost));
        }

        return table;
    }

    public static Table Storage(Plan plan)
    {
        var table = new Table("Battery", "Bus", "Energy capacity", "Charge rating", "Discharge rating", "Investment");
        foreach (var (storage, built) in plan.Case.Storage.Zip(plan.Days[0].Batteries))
            table.Add(storage.Name, plan.Case.Buses[storage.Bus], Amount(built.EnergyCapacity), Amount(built.ChargeRating), Amount(built.DischargeRating), Amount(Plan.SizeCost(storage, built)));
        return table;
    }

    public static string Name(TepCase network, Line line) => $"{network.Buses[line.From]} – {network.Buses[line.To]}";

    // Rounding keeps a solver's 1e-9 from being shown as something.
    private static Cell Amount(double value) => new(Numbers.Brief(Math.Round(value, 6)), value);
}
