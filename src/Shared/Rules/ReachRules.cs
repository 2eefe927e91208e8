using static BessGen.Rules.Parameter;
using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>Whether a device can meet its limits and its end condition, whatever the model around it does.</summary>
internal static class ReachRules
{
    /// <summary>A shortfall below this share of the capacity is rounding.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>The share of the energy that self-discharge leaves after a step.</summary>
    public static double Retained(double lossPerHour, double hours) => lossPerHour == 0 ? 1 : Math.Pow(1 - lossPerHour, hours);

    public static string TooLow(int step, string limit, double needed, double reachable) =>
        $"The energy after step {Quote(step)} must reach {limit}, {About(needed)}, but can be at most {About(reachable)}: {About(needed - reachable)} short";

    public static string TooHigh(int step, string limit, double allowed, double reachable) =>
        $"The energy after step {Quote(step)} must come down to {limit}, {About(allowed)}, but is at least {About(reachable)}: {About(reachable - allowed)} over";

    public static string TooManyCycles(int step, double used, double allowed) =>
        $"By step {Quote(step)} it must have discharged {About(used)}, but MaxCyclesPerDay allows {About(allowed)}: {About(used - allowed)} over";

    /// <summary>
    /// The compile-time check of a declared horizon, for values that break no other rule. It is silent where a
    /// value is unknown. Sizes count at their largest, so it misses nothing a smaller size could reach.
    /// </summary>
    public static Violation? Check(ParameterValues values, int steps, double stepHours)
    {
        if ((values.MinEnergy, values[MaxEnergy], values.InitialEnergy, values.SelfDischarge) is not ({ } min, { } max, { } initial, { } loss)
            || values[MaxCharge] * values.ChargeEfficiency * stepHours is not { } gain
            || values[MaxDischarge] * stepHours / values.DischargeEfficiency is not { } drain)
        {
            return null;
        }

        // A cyclic end leaves the start free, and a capacity that is yet to be sized starts half full.
        double? end = values.IsAbsent(Parameter.EndCondition) ? Ending.Free : values[Parameter.EndCondition];
        var start = values.IsGiven(InitialEnergy) ? (Low: initial, High: initial)
            : end is null or Ending.Cyclic ? (Low: min, High: max)
            : (Low: values.IsAbsent(SizeEnergyFrom) ? initial : (min + Math.Max(min, values[SizeEnergyFrom] ?? 0)) / 2, High: initial);

        // Losses grow with the energy held, so the lowest start is the easiest to regain.
        bool regains = end is Ending.AtLeastInitial or Ending.Cyclic;
        var (low, high) = regains ? (start.Low, start.Low) : start;
        double retained = Retained(loss, stepHours), slack = Tolerance * max;
        for (int step = 0; step < steps; step++)
        {
            var next = (Low: Math.Max(min, (retained * low) - drain), High: Math.Min(max, (retained * high) + gain));
            if (next.High < min - slack)
                return new(RuleIds.Unreachable, TooLow(step, nameof(MinEnergy), min, next.High), SelfDischargePerHour);
            if (next == (low, high))
                break;
            (low, high) = (next.Low, Math.Max(min, next.High));
        }

        if (regains && high < start.Low - slack)
            return new(RuleIds.Unreachable, TooLow(steps - 1, "the initial energy", start.Low, high), Parameter.EndCondition);
        if (values[FinalEnergy] is not { } final)
            return null;
        if (high < final - slack)
            return new(RuleIds.Unreachable, TooLow(steps - 1, nameof(FinalEnergy), final, high), FinalEnergy);
        if (low > final + slack)
            return new(RuleIds.Unreachable, TooHigh(steps - 1, nameof(FinalEnergy), final, low), FinalEnergy);

        return values[MaxCyclesPerDay] * steps * stepHours / 24 * (max - min) is { } allowed ? CheckCycles(allowed) : null;

        // Follows the schedule that discharges only what it must, as late as it can.
        Violation? CheckCycles(double allowed)
        {
            double energy = start.Low, used = 0;
            for (int step = 0; step < steps && energy > final; step++)
            {
                double left = steps - 1 - step, growth = Math.Pow(retained, -left);
                double ceiling = (final * growth) + (drain * (retained == 1 ? left : (growth - 1) / (1 - retained)));
                energy *= retained;
                if (energy > ceiling)
                    (used, energy) = (used + energy - ceiling, ceiling);
                if (used > allowed + slack)
                    return new(RuleIds.Unreachable, TooManyCycles(step, used, allowed), MaxCyclesPerDay);
            }

            return null;
        }
    }
}
