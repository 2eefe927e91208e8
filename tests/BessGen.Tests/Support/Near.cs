namespace BessGen.Tests;

/// <summary>Comparisons with a tolerance relative to the larger of the expected value and a scale.</summary>
internal static class Near
{
    public static void Equal(double expected, double actual, double tolerance = 1e-6, double scale = 1) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(scale, Math.Abs(expected)));

    public static void Equal(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance = 1e-6)
    {
        Assert.Equal(expected.Count, actual.Count);
        for (int t = 0; t < expected.Count; t++)
            Equal(expected[t], actual[t], tolerance);
    }

    public static void AtMost(double limit, double actual, double tolerance = 1e-6, double scale = 1) =>
        Assert.True(actual <= limit + (tolerance * Math.Max(scale, Math.Abs(limit))), $"{actual} is above {limit}");
}
