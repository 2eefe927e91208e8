namespace BessGen.Rules;

/// <summary>What one step lets a battery do.</summary>
/// <param name="Hours">Its length.</param>
/// <param name="Retained">The share of the energy that self-discharge leaves.</param>
/// <param name="Flow">The outside flow.</param>
/// <param name="MaxSpill">The most of that flow which may be let go.</param>
/// <param name="Power">The net power that it may have, with charging negative.</param>
/// <param name="Limits">The energies at which it may end.</param>
internal readonly record struct ReachStep(
    double Hours, double Retained, double Flow, double MaxSpill, Interval Power, Interval Limits);
