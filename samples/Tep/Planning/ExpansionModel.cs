using BessGen;
using Google.OrTools.ModelBuilder;
using Tep.Cases;

namespace Tep.Planning;

/// <summary>Minimises investment plus operating cost over weighted typical days, on a DC network.</summary>
public sealed class ExpansionModel
{
    private readonly TepCase network;
    private readonly LinearExprBuilder cost = LinearExpr.NewBuilder();

    public ExpansionModel(TepCase tepCase, Formulation formulation)
    {
        network = tepCase;
        var angles = new AngleBounds(network);
        Corridors = [.. network.Lines.Select(line => new Corridor(Model, cost, line, network.BasePower, angles))];

        foreach (var day in network.Days)
        {
            ModelBlock[] batteries = [.. network.Storage.Select((storage, i) => AddBattery(storage, formulation, Days.FirstOrDefault()?.Batteries[i]))];
            Days.Add(new(batteries, [.. Enumerable.Range(0, network.Grid.Steps).Select(t => AddStep(day, t, batteries))]));
        }

        Model.Minimize(cost);
    }

    public Model Model { get; } = new();

    /// <summary>One block for each day and battery, by day.</summary>
    public IReadOnlyList<ModelBlock> Blocks => [.. Days.SelectMany(day => day.Batteries)];

    internal IReadOnlyList<Corridor> Corridors { get; }

    internal List<DayVariables> Days { get; } = [];

    // Each day runs a battery anew, at the size that was chosen and paid for on the first.
    private ModelBlock AddBattery(Storage storage, Formulation formulation, ModelBlock? firstDay)
    {
        var battery = storage.Battery;
        var block = battery.Over(network.Grid).Add(Model, formulation, new() { Name = storage.Name, SameSizeAs = battery.IsSized ? firstDay : null });
        if (firstDay is not null)
            return block;

        if (battery.SizeEnergyFrom is { } energy)
            cost.AddTerm(block.EnergyCapacity - energy, storage.EnergyCost);
        if (battery.SizeChargeFrom is { } charge)
            cost.AddTerm(block.ChargeRating - charge, storage.ChargeCost);
        if (battery.SizeDischargeFrom is { } discharge)
            cost.AddTerm(block.DischargeRating - discharge, storage.DischargeCost);
        return block;
    }

    private StepVariables AddStep(Day day, int t, ModelBlock[] batteries)
    {
        double hours = day.Weight * network.Grid.Hours(t);
        var surplus = network.Buses.Select(_ => LinearExpr.NewBuilder()).ToArray();
        var angle = network.Buses.Select((_, bus) => bus == 0 ? Model.NewNumVar(0, 0, "") : Model.NewNumVar(double.NegativeInfinity, double.PositiveInfinity, "")).ToArray();
        var step = new StepVariables([], [], [], []);

        Variable Power(int bus, int sign, double min, double max, double price)
        {
            var power = Model.NewNumVar(min, max, "");
            surplus[bus].AddTerm(power, sign);
            cost.AddTerm(power, price * hours);
            return power;
        }

        foreach (var generator in network.Generators)
            step.Generation.Add(Power(generator.Bus, +1, generator.Min, generator.Max, generator.Cost));
        foreach (var (bus, renewable) in day.Renewable)
        {
            surplus[bus].Add(renewable[t]);
            step.Curtailment.Add(Power(bus, -1, 0, renewable[t], network.CurtailmentCost));
        }

        foreach (var (bus, demand) in day.Demand)
        {
            surplus[bus].Add(-demand[t]);
            if (network.SheddingCost is { } price)
                step.Shedding.Add(Power(bus, +1, 0, demand[t], price));
        }

        foreach (var (storage, battery) in network.Storage.Zip(batteries))
            surplus[storage.Bus].Add(battery.NetPower(t));
        foreach (var (line, corridor) in network.Lines.Zip(Corridors))
        {
            var flow = corridor.AddFlow(angle[line.From] - angle[line.To]);
            surplus[line.From].AddTerm(flow, -1);
            surplus[line.To].Add(flow);
            step.Flow.Add(flow);
        }

        foreach (var atBus in surplus)
            Model.Add(atBus == 0);
        return step;
    }
}

internal sealed record DayVariables(ModelBlock[] Batteries, StepVariables[] Steps);

internal sealed record StepVariables(List<Variable> Generation, List<Variable> Curtailment, List<Variable> Shedding, List<LinearExpr> Flow);
