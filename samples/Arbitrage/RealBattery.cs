using BessGen;
using BessGen.Studies.Commands;

namespace Arbitrage;

/// <summary>A battery that follows a plan's net power as far as it can: it stops charging when full, and discharging when empty.</summary>
public static class RealBattery
{
    /// <summary>The profit that real batteries make of the plans in an outcome.</summary>
    public static double? Profit(Outcome outcome, Market market) =>
        outcome.Objective + outcome.Schedules.Sum(plan => Margins(plan, market).Sum() - market.Margin(plan));

    /// <summary>The net power in each step, and the energy at its end.</summary>
    public static IEnumerable<(double Power, double Energy)> Follow(Schedule plan)
    {
        var battery = plan.Parameters;
        double energy = plan.InitialEnergy;
        for (int t = 0; t < plan.Steps; t++)
        {
            double hours = plan.Grid.Hours(t);
            energy *= Math.Pow(1 - battery.SelfDischargePerHour, hours);
            double room = Math.Max(0, plan.EnergyCeiling - energy), stock = Math.Max(0, energy - plan.EnergyFloor);
            double power = Math.Clamp(plan.NetPower[t], -room / (battery.ChargeEfficiency * hours), stock * battery.DischargeEfficiency / hours);
            energy -= hours * (power > 0 ? power / battery.DischargeEfficiency : power * battery.ChargeEfficiency);
            yield return (power, energy);
        }
    }

    /// <summary>Sales less purchases and wear, in each step.</summary>
    private static IEnumerable<double> Margins(Schedule plan, Market market) => Follow(plan).Select((step, t) =>
        market.Pay(t) * step.Power - market.ThroughputCost * Math.Max(0, step.Power) * plan.Grid.Hours(t) / plan.Parameters.DischargeEfficiency);
}
