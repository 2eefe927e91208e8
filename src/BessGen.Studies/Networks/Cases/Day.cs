using System.Collections.ObjectModel;

namespace BessGen.Studies.Networks;

/// <summary>A typical day, with its series by bus.</summary>
/// <param name="Name">The name in the results.</param>
/// <param name="Weight">How many real days it stands for.</param>
/// <param name="Demand">The power to be served.</param>
/// <param name="Renewable">The power that is on offer, and may be curtailed.</param>
public sealed record Day(
    string Name, double Weight, IReadOnlyDictionary<int, double[]> Demand, IReadOnlyDictionary<int, double[]> Renewable)
{
    /// <summary>The power that is fed in whatever happens, as by a negative load.</summary>
    public IReadOnlyDictionary<int, double[]> Injection { get; init; } = ReadOnlyDictionary<int, double[]>.Empty;
}
