namespace BessGen.Studies.Networks;

/// <summary>
/// A network, what may be added to it, and the typical days that it must serve.
/// A bus is an index into <see cref="Buses"/>, and a limit that does not exist is infinite.
/// </summary>
public sealed record TepCase
{
    /// <summary>The name in the report.</summary>
    public required string Name { get; init; }

    /// <summary>The names of the buses.</summary>
    public required IReadOnlyList<string> Buses { get; init; }

    /// <summary>The typical days.</summary>
    public required IReadOnlyList<Day> Days { get; init; }

    /// <summary>
    /// The typical day, counted from 0, that each real day runs. With it the batteries carry their energy from day to
    /// day, and the weights must be in proportion to how often the days occur.
    /// </summary>
    public IReadOnlyList<int>? Order { get; init; }

    /// <summary>The steps of every day.</summary>
    public required TimeGrid Grid { get; init; }

    /// <summary>The buses whose angle is 0. By default, the first.</summary>
    public IReadOnlyList<int> ReferenceBuses { get; init; } = [0];

    /// <summary>The generators.</summary>
    public IReadOnlyList<Generator> Generators { get; init; } = [];

    /// <summary>The AC lines that exist or may be built.</summary>
    public IReadOnlyList<Line> Lines { get; init; } = [];

    /// <summary>The links whose flow is chosen freely.</summary>
    public IReadOnlyList<DcLine> DcLines { get; init; } = [];

    /// <summary>The batteries.</summary>
    public IReadOnlyList<Storage> Storage { get; init; } = [];

    /// <summary>The power base of the reactances.</summary>
    public double BasePower { get; init; } = 1;

    /// <summary>For each unit of energy not served. Null means that all demand must be served.</summary>
    public double? SheddingCost { get; init; }

    /// <summary>For each unit of renewable energy not used.</summary>
    public double CurtailmentCost { get; init; }

    /// <summary>Whether only what is built counts, so that the days must be served but cost nothing.</summary>
    public bool InvestmentOnly { get; init; }

    /// <summary>Where to draw each bus, with y upwards. Null leaves that to the report.</summary>
    public IReadOnlyList<(double X, double Y)>? Positions { get; init; }

    /// <summary>What was left out or assumed in reading the case, to show the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>How many times the cost of running a day counts.</summary>
    public double CostWeight(Day day) => InvestmentOnly ? 0 : day.Weight;
}
