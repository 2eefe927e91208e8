using System.Globalization;
using BessGen.Rules;

namespace BessGen;

/// <summary>The steps of a horizon, which may differ in length.</summary>
public sealed class TimeGrid
{
    /// <summary>The most steps a grid may have.</summary>
    public const int MaxSteps = HorizonRules.MaxSteps;

    // A uniform grid keeps one length, so that its size does not grow with its steps.
    private readonly double[] hours;

    private TimeGrid(int steps, double[] hours)
    {
        BessException.ThrowIf(HorizonRules.CheckSteps(steps), null);
        for (int t = 0; t < hours.Length; t++)
            BessException.ThrowIf(HorizonRules.CheckStepMinutes(hours[t] * 60), hours.Length > 1 && !(hours[t] > 0) ? $"Step {t}" : null);

        Steps = steps;
        this.hours = hours;
        TotalHours = hours.Length == 1 ? steps * hours[0] : hours.Sum();
    }

    /// <summary>The number of steps.</summary>
    public int Steps { get; }

    /// <summary>The length of all steps together.</summary>
    public double TotalHours { get; }

    internal bool IsUniform => hours.Length == 1;

    /// <summary>Steps of one length.</summary>
    /// <exception cref="BessException">There are no steps or too many, or the length is not above 0.</exception>
    public static TimeGrid Uniform(int steps, TimeSpan stepLength) => new(steps, [stepLength.TotalHours]);

    /// <inheritdoc cref="Uniform"/>
    public static TimeGrid UniformHours(int steps, double stepHours) => new(steps, [stepHours]);

    /// <summary>One step for each length.</summary>
    /// <exception cref="BessException">There are no steps or too many, or a length is not above 0.</exception>
    public static TimeGrid FromDurations(params TimeSpan[] lengths) => FromDurations(lengths.AsEnumerable());

    /// <inheritdoc cref="FromDurations(TimeSpan[])"/>
    public static TimeGrid FromDurations(IEnumerable<TimeSpan> lengths) => FromHours(lengths.Select(length => length.TotalHours));

    /// <inheritdoc cref="FromDurations(TimeSpan[])"/>
    public static TimeGrid FromHours(IEnumerable<double> lengths)
    {
        double[] hours = [.. lengths.Take(MaxSteps + 1)];
        return new(hours.Length, hours);
    }

    /// <summary>The length of one step, counted from 0.</summary>
    public double Hours(int step)
    {
        CheckStep(step);
        return hours[hours.Length == 1 ? 0 : step];
    }

    /// <summary>A run of this grid's steps, such as one window of a rolling horizon.</summary>
    public TimeGrid Slice(int start, int steps)
    {
        CheckStep(start);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(steps);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, Steps - start);
        return new(steps, hours.Length == 1 ? hours : hours[start..(start + steps)]);
    }

    /// <inheritdoc/>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Steps} steps over {TotalHours:G6} h");

    internal TimeGrid Repeat(int times) =>
        new(Steps * times, IsUniform ? hours : [.. Enumerable.Repeat(hours, times).SelectMany(day => day)]);

    internal void CheckStep(int step)
    {
        if ((uint)step >= (uint)Steps)
            ThrowOutside(step);
    }

    private void ThrowOutside(int step) =>
        throw new ArgumentOutOfRangeException(
            nameof(step), $"{RuleIds.Index}: Step {step} is outside the horizon, whose steps run from 0 to {Steps - 1}");
}
