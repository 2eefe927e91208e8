using BessGen.Rules;
using static BessGen.Rules.Violation;

namespace BessGen.Building;

/// <summary>The series given at Add: checked, copied, and held within the battery's own limits. Null where none was given.</summary>
internal sealed class StepSeries
{
    public StepSeries(string device, BessParameters battery, int steps, StorageOptions options)
    {
        AvailableCharge = Read(options.AvailableCharge, nameof(options.AvailableCharge), value => value >= 0, "at least 0", high: battery.MaxCharge);
        AvailableDischarge = Read(options.AvailableDischarge, nameof(options.AvailableDischarge), value => value >= 0, "at least 0", high: battery.MaxDischarge);
        MaxEnergy = Read(options.MaxEnergy, nameof(options.MaxEnergy), value => value >= battery.MinEnergy, $"at least the battery's MinEnergy, {Quote(battery.MinEnergy)}", high: battery.MaxEnergy);
        MinEnergy = Read(options.MinEnergy, nameof(options.MinEnergy), value => value >= 0 && value <= battery.MaxEnergy, $"from 0 to the battery's MaxEnergy, {Quote(battery.MaxEnergy)}", low: battery.MinEnergy);
        Loss = Read(options.SelfDischargePerHour, nameof(options.SelfDischargePerHour), FeatureRules.IsLoss, "a share of at least 0 and below 1");
        Flow = options.EnergyFlow is null ? null : Copy(options.EnergyFlow, nameof(options.EnergyFlow), device, steps);

        for (int t = 0; MinEnergy is not null && MaxEnergy is not null && t < steps; t++)
        {
            if (MinEnergy[t] > MaxEnergy[t])
                throw Refuse(device, nameof(options.MinEnergy), t, MinEnergy[t], $"at most that step's MaxEnergy, {Quote(MaxEnergy[t])}");
        }

        double[]? Read(IReadOnlyList<double>? given, string name, Func<double, bool> isValid, string need, double low = 0, double high = double.PositiveInfinity)
        {
            if (given is null)
                return null;
            double[] values = Copy(given, name, device, steps);
            for (int t = 0; t < steps; t++)
                values[t] = isValid(values[t]) ? Math.Clamp(values[t], low, high) : throw Refuse(device, name, t, values[t], need);
            return values;
        }
    }

    public double[]? AvailableCharge { get; }

    public double[]? AvailableDischarge { get; }

    public double[]? MinEnergy { get; }

    public double[]? MaxEnergy { get; }

    public double[]? Loss { get; }

    public double[]? Flow { get; }

    /// <summary>Copies a series that must have one finite value for each step.</summary>
    public static double[] Copy(IReadOnlyList<double> given, string name, string? device, int steps)
    {
        ArgumentNullException.ThrowIfNull(given, name);
        if (given.Count != steps)
            throw new BessException(RuleIds.Series, device, $"{name} has {Quote(given.Count)} values, but the horizon has {Quote(steps)} steps", name);
        double[] values = [.. given];
        int bad = Array.FindIndex(values, value => !double.IsFinite(value));
        return bad < 0 ? values : throw Refuse(device, name, bad, values[bad], "finite");
    }

    private static BessException Refuse(string? device, string name, int step, double value, string need) =>
        new(RuleIds.Series, device, $"{name} is {Quote(value)} at step {Quote(step)}, but must be {need}", name);
}
