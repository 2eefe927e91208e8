using System.Globalization;

namespace BessGen;

/// <summary>Whether a real battery could follow a schedule.</summary>
public sealed class AuditReport
{
    internal AuditReport(List<int> simultaneousSteps, double[] replayedEnergy)
    {
        SimultaneousSteps = simultaneousSteps.AsReadOnly();
        ReplayedEnergy = Array.AsReadOnly(replayedEnergy);
    }

    /// <summary>The steps where charge × discharge exceeds 1e-4, as Pozo counts them. This depends on the unit of power, and <see cref="IsExact"/> does not.</summary>
    public IReadOnlyList<int> SimultaneousSteps { get; }

    /// <summary>The share of such steps, from 0 to 1.</summary>
    public double SimultaneousShare => (double)SimultaneousSteps.Count / ReplayedEnergy.Count;

    /// <summary>Whether no step both charges and discharges, judged against the ratings.</summary>
    public bool IsExact { get; internal init; }

    /// <summary>Whether a real battery that follows the net power keeps every limit, its end condition and its cycle cap.</summary>
    public bool IsRealizable => FirstViolationStep is null;

    /// <summary>The first step, counted from 0, at which the real battery breaks a limit.</summary>
    public int? FirstViolationStep { get; internal init; }

    /// <summary>That limit, in words.</summary>
    public string? Violation { get; internal init; }

    /// <summary>The energy that the model lost by charging and discharging at once, and a real battery would keep.</summary>
    public double BurnedEnergy { get; internal init; }

    /// <summary>The real battery's energy at the end of each step. It is not held within the limits.</summary>
    public IReadOnlyList<double> ReplayedEnergy { get; }

    /// <inheritdoc/>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"{(IsRealizable ? "Realizable" : $"Not realizable: {Violation}")}. {SimultaneousSteps.Count} of {ReplayedEnergy.Count} steps are simultaneous and burn {BurnedEnergy:G4}.");
}
