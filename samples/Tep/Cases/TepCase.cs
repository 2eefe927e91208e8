using BessGen;

namespace Tep.Cases;

/// <summary>A network, what may be added to it, and the typical days that it must serve. A bus is an index into <see cref="Buses"/>.</summary>
public sealed record TepCase
{
    public required string Name { get; init; }

    /// <summary>The first bus is the angle reference.</summary>
    public required IReadOnlyList<string> Buses { get; init; }

    public required IReadOnlyList<Day> Days { get; init; }

    /// <summary>The steps of every day.</summary>
    public required TimeGrid Grid { get; init; }

    public IReadOnlyList<Generator> Generators { get; init; } = [];

    public IReadOnlyList<Line> Lines { get; init; } = [];

    public IReadOnlyList<Storage> Storage { get; init; } = [];

    public double BasePower { get; init; } = 1;

    /// <summary>For each unit of energy not served. Null means that all demand must be served.</summary>
    public double? SheddingCost { get; init; }

    /// <summary>For each unit of renewable energy not used.</summary>
    public double CurtailmentCost { get; init; }

    /// <summary>Where to draw each bus, with y upwards. Null leaves that to the report.</summary>
    public IReadOnlyList<(double X, double Y)>? Positions { get; init; }
}

public sealed record Generator(string Name, int Bus, double Max, double Cost, double Min = 0);

/// <summary>A corridor of like circuits. The reactance and the capacity are those of one circuit.</summary>
/// <param name="Upgrade">Continuous extra capacity for the existing circuits together.</param>
/// <param name="NewCircuits">Whole circuits that may be built.</param>
public sealed record Line(int From, int To, double Reactance, double Capacity, int Circuits = 1, Offer? Upgrade = null, Offer? NewCircuits = null);

/// <summary>Up to <paramref name="Max"/> units of something, at <paramref name="Cost"/> each.</summary>
public sealed record Offer(double Max, double Cost);

/// <summary>A battery at a bus. The costs are for each unit of a size above its smallest, where that size is to be chosen.</summary>
public sealed record Storage(string Name, int Bus, Battery Battery, double EnergyCost = 0, double ChargeCost = 0, double DischargeCost = 0);

/// <summary>A typical day that stands for <paramref name="Weight"/> real ones, with its series by bus.</summary>
public sealed record Day(string Name, double Weight, IReadOnlyDictionary<int, double[]> Demand, IReadOnlyDictionary<int, double[]> Renewable);
