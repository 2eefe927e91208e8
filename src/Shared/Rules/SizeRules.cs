using static BessGen.Rules.Parameter;
using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>The rules on sizes that are variables.</summary>
internal static class SizeRules
{
    private static readonly (Parameter From, Parameter To)[] Ratings =
        [(SizeChargeFrom, MaxCharge), (SizeDischargeFrom, MaxDischarge)];

    public static void Check(ParameterValues values, bool mayStartOutside, List<Violation> found)
    {
        CheckSize(values, SizeEnergyFrom, MaxEnergy, found);
        foreach (var (from, to) in Ratings)
            CheckSize(values, from, to, found);

        if (values[DurationHours] is { } hours && !(hours > 0 && DeviceRules.IsFinite(hours)))
        {
            found.Add(
                new(RuleIds.Feature, $"DurationHours is {Quote(hours)}, but must be finite and above 0", DurationHours));
        }
        else if (values.IsGiven(DurationHours)
            && (values.IsAbsent(SizeEnergyFrom) || Ratings.All(rating => values.IsAbsent(rating.From))))
        {
            const string Message =
                "DurationHours ties sizes together, so it needs SizeEnergyFrom, and SizeChargeFrom or SizeDischargeFrom";
            found.Add(new(RuleIds.Contradiction, Message, DurationHours));
        }
        else if (found.Count == 0 && values.IsGiven(SizeEnergyFrom))
        {
            CheckSomeSizeFits(values, mayStartOutside, found);
        }
    }

    /// <summary>The capacities that the sizes, the floor and a duration allow. What is unknown rules out none.</summary>
    public static Interval Capacities(ParameterValues values)
    {
        double high = values[MaxEnergy] ?? double.PositiveInfinity;
        if (values.IsAbsent(SizeEnergyFrom))
            return new(values[MaxEnergy] ?? 0, high);

        double low = Math.Max(values[SizeEnergyFrom] ?? 0, values[MinEnergy] / (values.Ceiling?.Share ?? 1) ?? 0);
        foreach (var (from, to) in Ratings)
        {
            if (!values.IsGiven(from))
                continue;
            low = Math.Max(low, values[DurationHours] * values[from] ?? 0);
            high = Math.Min(high, values[DurationHours] * values[to] ?? high);
        }

        return new(low, high);
    }

    /// <summary>The largest rating that can be built, which a duration may hold below its maximum.</summary>
    public static double? LargestRating(ParameterValues values, Parameter from, Parameter to) =>
        values.IsGiven(from) && values[DurationHours] is { } hours && values[to] is { } largest
            ? Math.Min(largest, Capacities(values).High / hours)
            : values[to];

    private static void CheckSize(ParameterValues values, Parameter from, Parameter to, List<Violation> found)
    {
        if (values[from] is not { } smallest)
            return;
        if (!(smallest >= 0 && DeviceRules.IsFinite(smallest)))
            found.Add(new(RuleIds.Feature, $"{from} is {Quote(smallest)}, but must be finite and at least 0", from));
        else if (values[to] is { } largest and >= 0 && Rounding.IsAbove(smallest, largest))
            found.Add(new(
                RuleIds.Feature, $"{from} is {Quote(smallest)}, but must be at most {to}, {Quote(largest)}", from, to));
    }

    private static void CheckSomeSizeFits(ParameterValues values, bool mayStartOutside, List<Violation> found)
    {
        var (low, high) = Capacities(values);
        foreach (double? energy in new[] { mayStartOutside ? null : values[InitialEnergy], values[FinalEnergy] })
        {
            low = Math.Max(low, energy / (values.Ceiling?.Share ?? 1) ?? 0);
            if (values[MinStateOfCharge] is > 0 and var floor)
                high = Math.Min(high, energy / floor ?? high);
        }

        foreach (double? share in new[] { values[InitialStateOfCharge], values[FinalStateOfCharge] })
            low = Math.Max(low, share > 0 ? values[MinEnergy] / share ?? 0 : 0);

        if (!Rounding.IsAbove(low, high))
            return;
        var blamed = values[DurationHours] is not null ? DurationHours : values.Stating(SizeEnergyFrom, MinStateOfCharge);
        string cause = values[blamed] is { } value ? $"{blamed} is {Quote(value)}" : $"{blamed} is given";
        string need = $"at least {About(low, high)} and at most {About(high, low)}";
        found.Add(
            new(RuleIds.Contradiction, $"{cause}, but then the energy capacity must be {need}; widen the sizes", blamed));
    }
}
