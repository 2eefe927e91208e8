using System.Globalization;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace BessGen.Tests;

/// <summary>A property on the same seeds in every run. BESSGEN_PROPERTY_FACTOR multiplies their number for a longer hunt.</summary>
internal sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute(int cases)
    {
        MaxTest = cases * Factor;
        Replay = "2204,8241";
        QuietOnSuccess = true;
        Arbitrary = [typeof(Seeds)];
    }

    public static int Factor { get; } =
        int.Parse(Environment.GetEnvironmentVariable("BESSGEN_PROPERTY_FACTOR") ?? "1", CultureInfo.InvariantCulture);
}

public static class Seeds
{
    /// <summary>Any seed is as simple as any other, so none is shrunk.</summary>
    public static Arbitrary<int> Any() => Gen.Choose(0, int.MaxValue - 1).ToArbitrary();
}
