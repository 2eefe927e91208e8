using static BessGen.Rules.Parameter;
using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>The rules on losses, end conditions, cycling and sizing.</summary>
internal static class FeatureRules
{
    public static void Check(ParameterValues values, List<Violation> found)
    {
        if (values[SelfDischargePerHour] is { } loss && !IsLoss(loss))
            found.Add(new(RuleIds.Feature, $"SelfDischargePerHour is {Quote(loss)}, but must be a share of at least 0 and below 1", SelfDischargePerHour));
        if (values[MaxCyclesPerDay] is { } cycles && !(cycles >= 0 && DeviceRules.IsFinite(cycles)))
            found.Add(new(RuleIds.Feature, $"MaxCyclesPerDay is {Quote(cycles)}, but must be finite and at least 0", MaxCyclesPerDay));

        CheckEnd(values, found);
        CheckSize(values, SizeEnergyFrom, MaxEnergy, found);
        CheckSize(values, SizeChargeFrom, MaxCharge, found);
        CheckSize(values, SizeDischargeFrom, MaxDischarge, found);
        CheckDuration(values, found);
    }

    public static bool IsLoss(double value) => value is >= 0 and < 1;

    private static void CheckEnd(ParameterValues values, List<Violation> found)
    {
        double? end = values[Parameter.EndCondition];
        if (end is { } number and not (Ending.Free or Ending.AtLeastInitial or Ending.Cyclic))
            found.Add(new(RuleIds.Feature, $"EndCondition is {Quote(number)}, but must be Free, AtLeastInitial or Cyclic", Parameter.EndCondition));
        if (values.IsGiven(Parameter.EndCondition) && values.IsGiven(FinalEnergy))
            found.Add(new(RuleIds.Contradiction, "FinalEnergy and EndCondition both say how the horizon ends; keep one of them", FinalEnergy, Parameter.EndCondition));
        if (end == Ending.Cyclic && values.IsGiven(InitialEnergy))
            found.Add(new(RuleIds.Contradiction, "InitialEnergy is given, but a Cyclic end leaves the start to the solver; remove it, or use FinalEnergy to return to it", InitialEnergy, Parameter.EndCondition));
    }

    private static void CheckSize(ParameterValues values, Parameter from, Parameter to, List<Violation> found)
    {
        if (values[from] is not { } smallest)
            return;
        if (!(smallest >= 0 && DeviceRules.IsFinite(smallest)))
            found.Add(new(RuleIds.Feature, $"{from} is {Quote(smallest)}, but must be finite and at least 0", from));
        else if (values[to] is { } largest and >= 0 && smallest > largest)
            found.Add(new(RuleIds.Feature, $"{from} is {Quote(smallest)}, but must be at most {to}, {Quote(largest)}", from, to));
    }

    private static void CheckDuration(ParameterValues values, List<Violation> found)
    {
        if (values[DurationHours] is { } hours && !(hours > 0 && DeviceRules.IsFinite(hours)))
        {
            found.Add(new(RuleIds.Feature, $"DurationHours is {Quote(hours)}, but must be finite and above 0", DurationHours));
        }
        else if (values.IsGiven(DurationHours) && (values.IsAbsent(SizeEnergyFrom) || (values.IsAbsent(SizeChargeFrom) && values.IsAbsent(SizeDischargeFrom))))
        {
            found.Add(new(RuleIds.Contradiction, "DurationHours ties sizes together, so it needs SizeEnergyFrom, and SizeChargeFrom or SizeDischargeFrom", DurationHours));
        }
        else if (found.Count == 0 && values[DurationHours] is { } duration && TiedCapacity(values, duration) is var (low, high) && low > high * (1 + 1e-12))
        {
            found.Add(new(RuleIds.Contradiction, $"DurationHours is {Quote(duration)}, but then the energy capacity must be at least {About(low)} and at most {About(high)}; widen the sizes", DurationHours));
        }
    }

    /// <summary>The energy capacities that fit every known size and energy under a duration.</summary>
    public static (double Low, double High) TiedCapacity(ParameterValues values, double duration)
    {
        double low = new[] { SizeEnergyFrom, MinEnergy, InitialEnergy, FinalEnergy }.Max(floor => values[floor] ?? 0);
        double high = values[MaxEnergy] ?? double.PositiveInfinity;
        foreach (var (from, to) in new[] { (SizeChargeFrom, MaxCharge), (SizeDischargeFrom, MaxDischarge) })
        {
            if (!values.IsGiven(from))
                continue;
            low = Math.Max(low, duration * values[from] ?? 0);
            high = Math.Min(high, duration * values[to] ?? high);
        }

        return (low, high);
    }
}
