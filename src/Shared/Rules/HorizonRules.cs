using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>The rules on a horizon, declared or made at run time.</summary>
internal static class HorizonRules
{
    public const int MaxSteps = 10_000_000;

    public static Violation? CheckSteps(long steps) =>
        steps is >= 1 and <= MaxSteps
            ? null
            : new(RuleIds.Horizon, $"The horizon has {Quote(steps)} steps, but must have from 1 to {Quote(MaxSteps)}");

    public static Violation? CheckStepMinutes(double minutes) =>
        minutes > 0 && DeviceRules.IsFinite(minutes)
            ? null
            : new(RuleIds.Horizon, $"A step lasts {Quote(minutes)} minutes, but its length must be finite and above 0");
}
