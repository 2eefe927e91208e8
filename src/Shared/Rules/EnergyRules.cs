using static BessGen.Rules.Parameter;
using static BessGen.Rules.Violation;

namespace BessGen.Rules;

/// <summary>
/// The rules on the floor, the ceiling, the start and the target, each an energy or a share of the capacity.
/// </summary>
internal static class EnergyRules
{
    public const string StartAdvice = "; StorageOptions.BestEffort lets a Start lie outside the limits";

    private static readonly (Parameter Energy, Parameter Share)[] Twins =
        [(MinEnergy, MinStateOfCharge), (InitialEnergy, InitialStateOfCharge), (FinalEnergy, FinalStateOfCharge)];

    public static void Check(ParameterValues values, bool mayStartOutside, List<Violation> found)
    {
        int before = found.Count;
        CheckEach(values, found);
        if (found.Count == before)
            CheckRange(values, found);

        // Nothing can be said to lie outside a range that is itself wrong.
        if (found.Count > before)
            return;

        CheckWithin(values, InitialEnergy, InitialStateOfCharge, mayStartOutside, found);
        CheckWithin(values, FinalEnergy, FinalStateOfCharge, mayLieOutside: false, found);
    }

    public static bool IsShare(double value) => value is >= -Rounding.Tolerance and <= 1 + Rounding.Tolerance;

    /// <summary>The size of the energies that a reading or a solver's answer was computed from.</summary>
    public static double Scale(ParameterValues values)
    {
        double capacity = values[MaxEnergy] ?? double.PositiveInfinity;
        return values[MaxCharge] + values[MaxDischarge] is > 0 and var power
            ? Math.Min(capacity, Rounding.Span * power)
            : capacity;
    }

    /// <summary>Checks one energy against whichever limits are known, at the size that suits it best.</summary>
    public static Violation? CheckEnergy(ParameterValues values, string name, double value, bool isStart, bool mayLieOutside)
    {
        // A constant is judged even while the capacity is unknown.
        double scale = Scale(values) is < double.PositiveInfinity and var known ? known : 1;
        string? outside = mayLieOutside ? null : Need(values, value, scale);
        bool isNegative = Rounding.IsBelow(value, 0, scale);
        string? need =
            !DeviceRules.IsFinite(value) ? "finite"
            : outside is not null ? outside + (isStart && !isNegative ? StartAdvice : "")
            : isNegative ? "at least 0"
            : null;
        return need is null ? null : new(RuleIds.EnergyOutsideRange, $"{name} is {Quote(value)}, but must be {need}");
    }

    /// <summary>Names a limit for a message that goes on to give its energy.</summary>
    public static string Name(ParameterValues values, Parameter energy, Parameter share) =>
        values.IsGiven(share) ? $"the energy at {share}" : energy.ToString();

    private static string? Need(ParameterValues values, double value, double scale)
    {
        double smallest = values.OrDefault(SizeEnergyFrom, values[MaxEnergy]) ?? 0;
        if (values.Floor?.At(smallest) is { } floor && Rounding.IsBelow(value, floor, scale))
            return $"at least {Name(values, MinEnergy, MinStateOfCharge)}, {Quote(floor)}";
        if (Top(values) is { } ceiling && Rounding.IsAbove(value, ceiling, scale))
            return $"at most {Name(values, MaxEnergy, MaxStateOfCharge)}, {Quote(ceiling)}";
        return null;
    }

    private static double? Top(ParameterValues values) => values[MaxEnergy] * (values.Ceiling?.Share ?? 1);

    private static void CheckEach(ParameterValues values, List<Violation> found)
    {
        if (values[MinEnergy] is { } low && !(low >= 0 && DeviceRules.IsFinite(low)))
            found.Add(new(RuleIds.EnergyRange, $"MinEnergy is {Quote(low)}, but must be finite and at least 0", MinEnergy));
        if (values[MaxEnergy] is { } high && !(high > 0 && DeviceRules.IsFinite(high)))
            found.Add(new(RuleIds.EnergyRange, $"MaxEnergy is {Quote(high)}, but must be finite and above 0", MaxEnergy));
        if (values[MinStateOfCharge] is { } least && !IsShare(least))
            found.Add(new(RuleIds.EnergyRange, NoShare(MinStateOfCharge, least), MinStateOfCharge));
        if (values[MaxStateOfCharge] is { } most && !(most > 0 && IsShare(most)))
        {
            string message = $"MaxStateOfCharge is {Quote(most)}, but must be a share above 0 and at most 1";
            found.Add(new(RuleIds.EnergyRange, message, MaxStateOfCharge));
        }

        foreach (var (energy, share) in Twins)
        {
            if (values.IsGiven(energy) && values.IsGiven(share))
                found.Add(new(RuleIds.Contradiction, $"{share} and {energy} both state one energy; keep one of them",
                    share, energy));
        }
    }

    private static void CheckRange(ParameterValues values, List<Violation> found)
    {
        if (values[MinEnergy] is { } floor && Top(values) is { } ceiling && Rounding.IsAbove(floor, ceiling))
        {
            string message = $"MinEnergy is {Quote(floor)}, "
                + $"but must be at most {Name(values, MaxEnergy, MaxStateOfCharge)}, {Quote(ceiling)}";
            found.Add(new(RuleIds.EnergyRange, message, MinEnergy, values.Stating(MaxEnergy, MaxStateOfCharge)));
        }
        else if (values[MinStateOfCharge] is { } least && values[MaxStateOfCharge] is { } most
            && Rounding.IsAbove(least, most))
        {
            string message = $"MinStateOfCharge is {Quote(least)}, but must be at most MaxStateOfCharge, {Quote(most)}";
            found.Add(new(RuleIds.EnergyRange, message, MinStateOfCharge, MaxStateOfCharge));
        }
    }

    private static void CheckWithin(
        ParameterValues values, Parameter energy, Parameter share, bool mayLieOutside, List<Violation> found)
    {
        bool isStart = energy == InitialEnergy;
        if (values[energy] is { } amount
            && CheckEnergy(values, energy.ToString(), amount, isStart, mayLieOutside) is { } violation)
            found.Add(violation with { Blamed = energy });
        if (values[share] is not { } part)
            return;

        // How far a share of a variable capacity lies outside is no number, so no limit can give way by that much.
        bool isFixed = values.IsAbsent(SizeEnergyFrom);
        if (!IsShare(part))
        {
            found.Add(new(RuleIds.EnergyOutsideRange, NoShare(share, part), share));
        }
        else if (!(mayLieOutside && isFixed) && NeedOfShare(values, part) is { } need)
        {
            string advice = isStart && !values.IsGiven(SizeEnergyFrom) ? StartAdvice : "";
            found.Add(new(RuleIds.EnergyOutsideRange, $"{share} is {Quote(part)}, but must be {need}{advice}", share));
        }
    }

    private static string? NeedOfShare(ParameterValues values, double share)
    {
        if (values[MinStateOfCharge] is { } least && Rounding.IsBelow(share, least, scale: 1))
            return $"at least MinStateOfCharge, {Quote(least)}";
        if (values[MinEnergy] / values[MaxEnergy] is { } floor && Rounding.IsBelow(share, floor, scale: 1))
            return $"at least MinEnergy as a share of MaxEnergy, {About(floor, share)}";
        if (values[MaxStateOfCharge] is { } most && Rounding.IsAbove(share, most, scale: 1))
            return $"at most MaxStateOfCharge, {Quote(most)}";
        return null;
    }

    private static string NoShare(Parameter parameter, double value) =>
        $"{parameter} is {Quote(value)}, but must be a share from 0 to 1";
}
