using BessGen.Building;
using BessGen.Rules;

namespace BessGen;

/// <summary>What a real battery does when it follows a schedule's net power.</summary>
internal sealed class Replay
{
    private readonly Schedule schedule;

    public Replay(Schedule schedule)
    {
        this.schedule = schedule;
        Energy = new double[schedule.Steps];
        for (int t = 0; t < Energy.Length; t++)
            Energy[t] = schedule.EnergyAfter(t, Before(t), Charge(t), Discharge(t));
    }

    /// <summary>The energy at the end of each step. It is not held within the limits.</summary>
    public double[] Energy { get; }

    public double Before(int t) => t == 0 ? schedule.InitialEnergy : Energy[t - 1];

    public double Charge(int t) => Math.Max(0, -schedule.NetPower[t]);

    public double Discharge(int t) => Math.Max(0, schedule.NetPower[t]);

    /// <summary>The energies at which a step may end, for the size built.</summary>
    public Interval Limits(in PlanStep step) => new(
        Math.Max(step.MinEnergy, schedule.EnergyFloor + Math.Min(0, step.Outside)),
        Math.Min(step.MaxEnergy, schedule.EnergyCeiling + Math.Max(0, step.Outside)));

    public double MaxCharge(in PlanStep step) => Math.Min(step.MaxCharge, schedule.ChargeRating);

    public double MaxDischarge(in PlanStep step) => Math.Min(step.MaxDischarge, schedule.DischargeRating);
}
