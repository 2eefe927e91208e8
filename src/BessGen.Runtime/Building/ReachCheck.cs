using BessGen.Rules;

namespace BessGen.Building;

/// <summary>
/// Refuses a battery that has no real schedule by itself. The energies that a real battery can reach form an
/// interval at every step, so one pass decides. An LP would hide some of these cases by burning energy.
/// </summary>
internal sealed class ReachCheck(StoragePlan plan)
{
    private readonly BessParameters battery = plan.Parameters;
    private readonly double slack = ReachRules.Tolerance * plan.Parameters.MaxEnergy;

    private int Last => plan.Steps - 1;

    public static void Run(StoragePlan plan)
    {
        // Without these, standing still is a schedule.
        if (plan.Series is not { Flow: null, Loss: null, MinEnergy: null, MaxEnergy: null } || plan.Parameters is not { SelfDischargePerHour: 0, FinalEnergy: null })
            new ReachCheck(plan).Run();
    }

    private void Run()
    {
        var start = plan.HasFixedStart ? (plan.FixedStart, plan.FixedStart)
            : plan.StartsHalfFull ? ((battery.MinEnergy + Math.Max(battery.MinEnergy, battery.SizeEnergyFrom!.Value)) / 2, battery.InitialEnergy)
            : (battery.MinEnergy, battery.MaxEnergy);
        var end = Forward(start);
        if (battery.FinalEnergy is { } final)
            Meet(Last, end, final, nameof(battery.FinalEnergy), final, nameof(battery.FinalEnergy));
        if (battery.EndCondition == EndCondition.Free && battery.MaxCyclesPerDay is null)
            return;

        var viable = Backward();
        double lowest = Math.Max(start.Item1, viable[0].Low), highest = Math.Min(start.Item2, viable[0].High);

        // Losses grow with the energy held, so the lowest start is the easiest to regain and the highest the easiest to come down to.
        if (battery.EndCondition != EndCondition.Free)
            Meet(Last, Forward((lowest, lowest)), lowest, "the initial energy", double.PositiveInfinity, "");
        if (battery.EndCondition == EndCondition.Cyclic)
            Meet(Last, Forward((highest, highest)), double.NegativeInfinity, "", highest, "the initial energy");
        if (battery.MaxCyclesPerDay is not null)
            CheckCycles(lowest, viable);
    }

    private (double Low, double High) Forward((double Low, double High) reach)
    {
        for (int t = 0; t < plan.Steps; t++)
        {
            var step = plan.Step(t);
            reach = ((step.Retained * reach.Low) + LeastChange(step), (step.Retained * reach.High) + MostChange(step));
            Meet(t, reach, step.MinEnergy, nameof(battery.MinEnergy), step.MaxEnergy, nameof(battery.MaxEnergy));
            reach = (Math.Clamp(reach.Low, step.MinEnergy, step.MaxEnergy), Math.Clamp(reach.High, step.MinEnergy, step.MaxEnergy));
        }

        return reach;
    }

    /// <summary>The energies before each step, and after the last, from which every later limit can be met.</summary>
    private (double Low, double High)[] Backward()
    {
        var viable = new (double Low, double High)[plan.Steps + 1];
        var (low, high) = (battery.FinalEnergy ?? battery.MinEnergy, battery.FinalEnergy ?? battery.MaxEnergy);
        for (int t = Last; t >= 0; t--)
        {
            var step = plan.Step(t);
            viable[t + 1] = (low, high) = (Math.Max(low, step.MinEnergy), Math.Min(high, step.MaxEnergy));

            // Going back divides by the retained share, which would blow rounding up over a long horizon without the slack.
            double rounding = slack * (1 - step.Retained), retained = Math.Max(step.Retained, double.Epsilon);
            (low, high) = ((low - MostChange(step) - rounding) / retained, (high - LeastChange(step) + rounding) / retained);
        }

        viable[0] = (low, high);
        return viable;
    }

    /// <summary>Follows the schedule that discharges only what it must, as late as it can.</summary>
    private void CheckCycles(double energy, (double Low, double High)[] viable)
    {
        double allowed = plan.MaxThroughput(battery.MaxEnergy), used = 0;
        for (int t = 0; t < plan.Steps; t++)
        {
            var step = plan.Step(t);
            double idle = (step.Retained * energy) + step.Flow - step.MaxSpill;
            used += Math.Max(0, idle - viable[t + 1].High);
            energy = Math.Min(Math.Max(idle, viable[t + 1].Low), viable[t + 1].High);
            if (used > allowed + slack)
                throw new InfeasibleDeviceException(plan.Name, t, used - allowed, ReachRules.TooManyCycles(t, used, allowed));
        }
    }

    private void Meet(int step, (double Low, double High) reach, double min, string minName, double max, string maxName)
    {
        if (reach.High < min - slack)
            throw new InfeasibleDeviceException(plan.Name, step, min - reach.High, ReachRules.TooLow(step, minName, min, reach.High));
        if (reach.Low > max + slack)
            throw new InfeasibleDeviceException(plan.Name, step, reach.Low - max, ReachRules.TooHigh(step, maxName, max, reach.Low));
    }

    private double MostChange(in PlanStep step) => step.Flow + (step.MaxCharge * battery.ChargeEfficiency * step.Hours);

    private double LeastChange(in PlanStep step) => step.Flow - step.MaxSpill - (step.MaxDischarge * step.Hours / battery.DischargeEfficiency);
}
