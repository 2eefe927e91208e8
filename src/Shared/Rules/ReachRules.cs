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

    /// <summary>
    /// The compile-time check of a declared horizon, for values that break no other rule. It is silent where a
    /// value is unknown. Sizes count at their largest, so it misses nothing a smaller size could reach.
    /// </summary>
    public static Violation? Check(ParameterValues values, int steps, double stepHours)
    {
        bool atLeast = values[Parameter.EndCondition] == Ending.AtLeastInitial;
        bool startIsFixed = values.IsGiven(InitialEnergy) || values.IsAbsent(SizeEnergyFrom);
        if (!startIsFixed || (atLeast ? values.InitialEnergy : values[FinalEnergy]) is not { } target
            || (values.MinEnergy, values[MaxEnergy], values.InitialEnergy, values.SelfDischarge) is not ({ } min, { } max, { } start, { } loss)
            || values[MaxCharge] * values.ChargeEfficiency * stepHours is not { } gain
            || values[MaxDischarge] * stepHours / values.DischargeEfficiency is not { } drain)
        {
            return null;
        }

        double retained = Retained(loss, stepHours), low = start, high = start, slack = Tolerance * max;
        for (int step = 0; step < steps; step++)
        {
            var next = (Low: Math.Max(min, (retained * low) - drain), High: Math.Min(max, (retained * high) + gain));
            if (next.High < min - slack)
                return new(RuleIds.Unreachable, TooLow(step, "MinEnergy", min, next.High), SelfDischargePerHour);
            if (next == (low, high))
                break;
            (low, high) = next;
        }

        if (high < target - slack)
            return new(RuleIds.Unreachable, TooLow(steps - 1, atLeast ? "the initial energy" : "FinalEnergy", target, high), atLeast ? Parameter.EndCondition : FinalEnergy);
        return !atLeast && low > target + slack ? new(RuleIds.Unreachable, TooHigh(steps - 1, "FinalEnergy", target, low), FinalEnergy) : null;
    }
}
