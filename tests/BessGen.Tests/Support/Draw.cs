namespace BessGen.Tests;

/// <summary>Random values for properties.</summary>
internal static class Draw
{
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>Wrong rows show at the limits, so half the draws are at one.</summary>
    public static double Touching(this Random random, double low, double high) =>
        random.Next(4) switch { 0 => low, 1 => high, _ => random.Between(low, high) };

    public static double[] Series(this Random random, int steps, double low, double high) =>
        [.. Enumerable.Range(0, steps).Select(_ => random.Between(low, high))];
}
