using static BessGen.Rules.Parameter;
using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>The rules on a device's parameters. The analyzers report every violation, and the runtime throws the first.</summary>
internal static class DeviceRules
{
    public static List<Violation> Check(ParameterValues values)
    {
        var found = new List<Violation>();
        CheckPresence(values, found);
        CheckEfficiencies(values, found);
        CheckEnergies(values, found);
        CheckRatings(values, found);
        FeatureRules.Check(values, found);
        return found;
    }

    public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);

    public static bool IsEfficiency(double value) => value is > 0 and <= 1;

    private static void CheckPresence(ParameterValues values, List<Violation> found)
    {
        foreach (var required in new[] { MaxEnergy, MaxCharge, MaxDischarge })
        {
            if (values.IsAbsent(required))
                found.Add(new(RuleIds.Binding, $"{required} is missing; give it in [Bess] or as a member", required));
        }

        foreach (var oneWay in new[] { ChargeEfficiency, DischargeEfficiency })
        {
            if (values.IsAbsent(oneWay) && values.IsAbsent(RoundTripEfficiency))
                found.Add(new(RuleIds.Binding, $"{oneWay} is missing; give both efficiencies, or RoundTripEfficiency", oneWay));
            else if (values.IsGiven(oneWay) && values.IsGiven(RoundTripEfficiency))
                found.Add(new(RuleIds.Binding, $"{oneWay} is given twice, since RoundTripEfficiency sets it too; keep one of them", oneWay, RoundTripEfficiency));
        }
    }

    private static void CheckEfficiencies(ParameterValues values, List<Violation> found)
    {
        foreach (var efficiency in new[] { ChargeEfficiency, DischargeEfficiency, RoundTripEfficiency })
        {
            if (values[efficiency] is { } value && !IsEfficiency(value))
                found.Add(new(RuleIds.Efficiency, $"{efficiency} is {Quote(value)}, but must be above 0 and at most 1", efficiency));
        }
    }

    private static void CheckEnergies(ParameterValues values, List<Violation> found)
    {
        double? min = values.MinEnergy, max = values[MaxEnergy];
        int before = found.Count;
        if (min is { } low && !(low >= 0 && IsFinite(low)))
            found.Add(new(RuleIds.EnergyRange, $"MinEnergy is {Quote(low)}, but must be finite and at least 0", MinEnergy));
        if (max is { } high && !(high > 0 && IsFinite(high)))
            found.Add(new(RuleIds.EnergyRange, $"MaxEnergy is {Quote(high)}, but must be finite and above 0", MaxEnergy));
        if (found.Count == before && min >= max)
            found.Add(new(RuleIds.EnergyRange, $"MinEnergy is {Quote(min!.Value)}, but must be below MaxEnergy, {Quote(max!.Value)}", MinEnergy, MaxEnergy));

        // Nothing can be said to lie outside a range that is itself wrong.
        if (found.Count > before)
            return;

        foreach (var energy in new[] { InitialEnergy, FinalEnergy })
        {
            if (values[energy] is { } value && CheckEnergy(energy.ToString(), value, min, max) is { } violation)
                found.Add(violation with { Blamed = energy });
        }
    }

    /// <summary>Checks one energy against whichever ends of the range are known.</summary>
    public static Violation? CheckEnergy(string name, double value, double? min, double? max)
    {
        string? need =
            !IsFinite(value) ? "finite"
            : value < min ? $"at least MinEnergy, {Quote(min.Value)}"
            : value < 0 ? "at least 0"
            : value > max ? $"at most MaxEnergy, {Quote(max.Value)}"
            : null;
        return need is null ? null : new(RuleIds.EnergyOutsideRange, $"{name} is {Quote(value)}, but must be {need}");
    }

    private static void CheckRatings(ParameterValues values, List<Violation> found)
    {
        foreach (var rating in new[] { MaxCharge, MaxDischarge })
        {
            if (values[rating] is { } value && !(value >= 0 && IsFinite(value)))
                found.Add(new(RuleIds.PowerRating, $"{rating} is {Quote(value)}, but must be finite and at least 0", rating));
        }

        if (values[MaxCharge] == 0 && values[MaxDischarge] == 0)
            found.Add(new(RuleIds.PowerRating, "MaxCharge and MaxDischarge are both 0, but at least one must be above 0", MaxCharge, MaxDischarge));
    }
}
