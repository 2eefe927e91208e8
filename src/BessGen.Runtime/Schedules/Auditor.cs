using static BessGen.Rules.Violation;

namespace BessGen;

/// <summary>Drives a real battery with a schedule's net power.</summary>
internal sealed class Auditor(Schedule schedule, double tolerance)
{
    private const double PaperThreshold = 1e-4;

    // A size built near 0 must not shrink the tolerance below the solver's noise.
    private const double SmallestScale = 1e-3;

    private readonly BessParameters battery = schedule.Parameters;
    private (int Step, string Text)? first;

    public AuditReport Run()
    {
        double capacity = Math.Max(schedule.EnergyCapacity, SmallestScale * battery.MaxEnergy), slack = tolerance * capacity;
        double energy = schedule.InitialEnergy, burned = 0, throughput = 0, maxThroughput = schedule.Plan.MaxThroughput(schedule.EnergyCapacity);
        double[] replayed = new double[schedule.Steps];
        var simultaneous = new List<int>();
        bool isExact = true;

        for (int t = 0; t < schedule.Steps; t++)
        {
            var step = schedule.Plan.Step(t);
            double c = schedule.Charge[t], d = schedule.Discharge[t], both = Math.Min(c, d);

            // A rating may be far more than a step can use, and must not then hide real burning.
            double powerSlack = tolerance * Math.Min(Math.Max(battery.MaxCharge, battery.MaxDischarge), capacity / step.Hours);
            isExact &= both <= powerSlack;
            if (c * d > PaperThreshold)
                simultaneous.Add(t);
            burned += both * step.Hours * ((1 / battery.DischargeEfficiency) - battery.ChargeEfficiency);

            double drawn = (d - both) * step.Hours / battery.DischargeEfficiency;
            energy = (step.Retained * energy) + step.Flow - schedule.Spill[t] + ((c - both) * step.Hours * battery.ChargeEfficiency) - drawn;
            replayed[t] = energy;
            throughput += drawn;

            AtMost(t, "the charge power", c - both, Math.Min(step.MaxCharge, schedule.ChargeRating), powerSlack);
            AtMost(t, "the discharge power", d - both, Math.Min(step.MaxDischarge, schedule.DischargeRating), powerSlack);
            AtMost(t, "the energy", energy, Math.Min(step.MaxEnergy, schedule.EnergyCapacity), slack);
            AtLeast(t, "the energy", energy, step.MinEnergy, slack);
            AtMost(t, "the throughput", throughput, maxThroughput, slack + (tolerance * throughput));
        }

        CheckEnd(energy, slack);
        return new AuditReport(simultaneous, replayed) { IsExact = isExact, BurnedEnergy = burned, FirstViolationStep = first?.Step, Violation = first?.Text };
    }

    private void CheckEnd(double energy, double slack)
    {
        if (battery is { FinalEnergy: null, EndCondition: EndCondition.Free })
            return;
        double target = battery.FinalEnergy ?? schedule.InitialEnergy;
        AtLeast(schedule.Steps - 1, "the final energy", energy, target, slack);
        if (battery.EndCondition != EndCondition.AtLeastInitial)
            AtMost(schedule.Steps - 1, "the final energy", energy, target, slack);
    }

    private void AtMost(int step, string what, double value, double limit, double slack)
    {
        if (value > limit + slack)
            first ??= (step, $"at step {Quote(step)} {what} is {About(value)}, {About(value - limit)} above its limit of {About(limit)}");
    }

    private void AtLeast(int step, string what, double value, double limit, double slack)
    {
        if (value < limit - slack)
            first ??= (step, $"at step {Quote(step)} {what} is {About(value)}, {About(limit - value)} below its limit of {About(limit)}");
    }
}
