using BessGen;
using Tep.Cases;

namespace Tep.Planning;

/// <summary>A solved model in plain numbers: what is built, how each day runs, and what both cost.</summary>
public sealed class Plan
{
    internal Plan(TepCase network, ExpansionModel model, Solution solution)
    {
        double[] Series(DayVariables day, Func<StepVariables, double> value) => [.. day.Steps.Select(value)];

        Case = network;
        Lines = [.. network.Lines.Zip(model.Corridors, (line, corridor) => new LinePlan(
            line,
            corridor.Upgrade is null ? 0 : solution.Value(corridor.Upgrade),
            corridor.Built.Count(built => solution.Value(built) > 0.5)))];
        Days = [.. network.Days.Zip(model.Days, (day, variables) => new DayPlan(
            day,
            [.. network.Generators.Select((_, i) => Series(variables, step => solution.Value(step.Generation[i])))],
            [.. network.Lines.Select((_, i) => Series(variables, step => solution.Value(step.Flow[i])))],
            Series(variables, step => step.Curtailment.Sum(power => solution.Value(power))),
            Series(variables, step => step.Shedding.Sum(power => solution.Value(power))),
            [.. variables.Batteries.Select(block => block.Read(solution))]))];
    }

    public TepCase Case { get; }

    public IReadOnlyList<LinePlan> Lines { get; }

    public IReadOnlyList<DayPlan> Days { get; }

    /// <summary>The upgrades and the capacity of the new circuits, together.</summary>
    public double CapacityBuilt => Lines.Sum(line => line.AddedCapacity);

    /// <summary>The renewable energy not used, over all weighted days.</summary>
    public double Curtailed => Energy(day => day.Curtailment);

    /// <summary>The energy not served, over all weighted days.</summary>
    public double Shed => Energy(day => day.Shedding);

    /// <summary>The parts of the total cost.</summary>
    public IReadOnlyList<(string Key, string Label, double Value)> Costs =>
    [
        ("upgrades", "Upgrades", Lines.Sum(line => line.UpgradeCost)),
        ("newCircuits", "New circuits", Lines.Sum(line => line.NewCircuitsCost)),
        ("storage", "Storage", Case.Storage.Zip(Days[0].Batteries, SizeCost).Sum()),
        ("generation", "Generation", Case.Generators.Select((generator, i) => generator.Cost * Energy(day => day.Generation[i])).Sum()),
        ("curtailment", "Curtailment", Case.CurtailmentCost * Curtailed),
        ("shedding", "Shedding", (Case.SheddingCost ?? 0) * Shed),
    ];

    public static double SizeCost(Storage storage, Schedule built) =>
        storage.EnergyCost * (built.EnergyCapacity - storage.Battery.SizeEnergyFrom ?? 0)
        + storage.ChargeCost * (built.ChargeRating - storage.Battery.SizeChargeFrom ?? 0)
        + storage.DischargeCost * (built.DischargeRating - storage.Battery.SizeDischargeFrom ?? 0);

    private double Energy(Func<DayPlan, double[]> power) =>
        Days.Sum(day => day.Day.Weight * power(day).Select((value, t) => value * Case.Grid.Hours(t)).Sum());
}

public sealed record LinePlan(Line Line, double Upgrade, int NewCircuits)
{
    /// <summary>Whether the upgrade is more than a solver's rounding.</summary>
    public bool IsUpgraded => Upgrade > 1e-6 * (Line.Capacity + Upgrade) && Upgrade > 1e-9;

    public double AddedCapacity => Upgrade + NewCircuits * Line.Capacity;

    public double Capacity => Line.Circuits * Line.Capacity + AddedCapacity;

    public double UpgradeCost => Upgrade * Line.Upgrade?.Cost ?? 0;

    public double NewCircuitsCost => NewCircuits * Line.NewCircuits?.Cost ?? 0;
}

/// <summary>One day's powers by step: for each generator, for each line, and summed over the buses.</summary>
public sealed record DayPlan(Day Day, IReadOnlyList<double[]> Generation, IReadOnlyList<double[]> Flow, double[] Curtailment, double[] Shedding, IReadOnlyList<Schedule> Batteries);
