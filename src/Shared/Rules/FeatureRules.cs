using static BessGen.Rules.Parameter;
using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>The rules on losses, end conditions and cycling.</summary>
internal static class FeatureRules
{
    public static void Check(ParameterValues values, List<Violation> found)
    {
        if (values[SelfDischargePerHour] is { } loss && !IsLoss(loss))
            found.Add(new(RuleIds.Feature,
                $"SelfDischargePerHour is {Quote(loss)}, but must be a share of at least 0 and below 1",
                SelfDischargePerHour));
        if (CheckCycles(nameof(MaxCyclesPerDay), values[MaxCyclesPerDay]) is { } badCap)
            found.Add(badCap with { Blamed = MaxCyclesPerDay });
        if (values[CapEachDay] == 1 && values.IsAbsent(MaxCyclesPerDay))
            found.Add(new(RuleIds.Contradiction, "CapEachDay is true, but there is no cap; give MaxCyclesPerDay",
                CapEachDay, MaxCyclesPerDay));
        CheckEnd(values, found);
    }

    public static bool IsLoss(double value) => value is >= 0 and < 1;

    /// <summary>The share of the energy that self-discharge leaves after a step.</summary>
    public static double Retained(double lossPerHour, double hours) =>
        lossPerHour == 0 ? 1 : Math.Pow(1 - lossPerHour, hours);

    public static Violation? CheckCycles(string name, double? cycles) =>
        cycles is { } value && !(value >= 0 && DeviceRules.IsFinite(value))
            ? new(RuleIds.Feature, $"{name} is {Quote(value)}, but must be finite and at least 0")
            : null;

    private static void CheckEnd(ParameterValues values, List<Violation> found)
    {
        double? end = values[Parameter.EndCondition];
        if (end is { } number and not (Ending.Free or Ending.AtLeastInitial or Ending.Cyclic))
            found.Add(new(RuleIds.Feature,
                $"EndCondition is {Quote(number)}, but must be Free, AtLeastInitial or Cyclic", Parameter.EndCondition));

        var final = values.Stating(FinalEnergy, FinalStateOfCharge);
        if (values.IsGiven(Parameter.EndCondition) && values.IsGiven(final))
        {
            string message = $"{final} and EndCondition both say how the horizon ends; keep one of them";
            found.Add(new(RuleIds.Contradiction, message, final, Parameter.EndCondition));
        }

        var initial = values.Stating(InitialEnergy, InitialStateOfCharge);
        if (end == Ending.Cyclic && values.IsGiven(initial))
        {
            var back = initial == InitialEnergy ? FinalEnergy : FinalStateOfCharge;
            string message = $"{initial} is given, but a Cyclic end leaves the start to the solver; remove it, "
                + $"or use {back} to return to it";
            found.Add(new(RuleIds.Contradiction, message, initial, Parameter.EndCondition));
        }
    }
}
