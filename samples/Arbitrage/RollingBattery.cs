using BessGen;
using BessGen.Studies.Commands;

namespace Arbitrage;

/// <summary>What a battery carries from one window of a rolling horizon to the next: its energy, and the cycles it has used.</summary>
internal sealed class RollingBattery
{
    private readonly Battery battery;
    private readonly List<double> charge = [], discharge = [], energy = [];
    private BessParameters? parameters;
    private double hours, throughput;

    public RollingBattery(Battery battery)
    {
        if (battery.EndCondition == EndCondition.Cyclic)
            throw new UsageException($"--window: {battery.Name} has a Cyclic end, whose start only a plan of the whole horizon can choose. Use AtLeastInitial or FinalEnergy.");
        if ((battery.SizeEnergyFrom ?? battery.SizeChargeFrom ?? battery.SizeDischargeFrom) is not null)
            throw new UsageException($"--window: {battery.Name} is sized, and each window would choose another size. Size it without --window first.");
        this.battery = battery;
    }

    /// <summary>The battery as the next plan must see it. Every plan meets the end condition, so the last one can.</summary>
    public (Battery, StorageOptions) Next(TimeGrid grid)
    {
        var options = new StorageOptions { Name = battery.Name };
        if (parameters is null)
            return (battery, options);

        var next = battery;
        options.Start = Math.Clamp(energy[^1], parameters.MinEnergy, parameters.MaxEnergy);
        if (battery.EndCondition == EndCondition.AtLeastInitial)
        {
            // The floor is the energy at the start of the horizon, not of this window.
            next = next with { EndCondition = null };
            options.MinEnergy = [.. Enumerable.Repeat(parameters.MinEnergy, grid.Steps - 1), parameters.InitialEnergy];
        }
        if (battery.MaxCyclesPerDay is { } cap)
        {
            double used = throughput > 0 ? throughput / (parameters.MaxEnergy - parameters.MinEnergy) : 0;
            double left = cap * (hours + grid.TotalHours) / 24 - used;
            next = next with { MaxCyclesPerDay = Math.Max(0, left) * 24 / grid.TotalHours };
        }
        return (next, options);
    }

    /// <summary>Keeps the first steps of a plan.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="steps">How many steps to keep.</param>
    /// <param name="asCarriedOut">Keep what a real battery does. RobustLp's guarantee holds only from the real energy, which its own may understate.</param>
    public void Keep(Schedule plan, int steps, bool asCarriedOut)
    {
        parameters ??= plan.Parameters;
        var kept = asCarriedOut
            ? RealBattery.Follow(plan).Select(step => (Math.Max(0, -step.Power), Math.Max(0, step.Power), step.Energy))
            : plan.Charge.Zip(plan.Discharge, plan.Energy);
        foreach (var (t, (c, d, e)) in kept.Take(steps).Index())
        {
            charge.Add(c);
            discharge.Add(d);
            energy.Add(e);
            hours += plan.Grid.Hours(t);
            throughput += d * plan.Grid.Hours(t) / parameters.DischargeEfficiency;
        }
    }

    public Schedule ToSchedule(TimeGrid grid) => battery.Over(grid).ToSchedule(charge, discharge, energy, new() { Name = battery.Name });
}
