namespace BessGen;

/// <summary>Where a running solve stands, in the terms of the user's own objective.</summary>
/// <param name="Elapsed">The time since the call.</param>
/// <param name="Stage">What it is doing, in a word or two.</param>
/// <param name="Objective">The objective of the best checked solution, or null before the first.</param>
/// <param name="Bound">The best bound so far, or infinity. It is checked only when a method ends, and may then be taken back.</param>
public sealed record SolveProgress(TimeSpan Elapsed, string Stage, double? Objective, double Bound);
