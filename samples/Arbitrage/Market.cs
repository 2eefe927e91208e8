using BessGen;

namespace Arbitrage;

/// <summary>The prices, and what it costs to trade at them.</summary>
/// <param name="Prices">The price of a unit of energy in each step.</param>
/// <param name="Grid">The steps.</param>
public sealed record Market(IReadOnlyList<double> Prices, TimeGrid Grid)
{
    /// <summary>The wear for each unit of energy that discharging takes out of a store.</summary>
    public double ThroughputCost { get; init; }

    /// <summary>The cost of a unit of energy capacity for a day, where that is sized.</summary>
    public double EnergyCost { get; init; }

    /// <summary>The cost of a unit of charge or discharge rating for a day, where that is sized.</summary>
    public double PowerCost { get; init; }

    /// <summary>The most net power that the whole fleet may sell or buy in a step. Null for no limit.</summary>
    public double? Connection { get; init; }

    public double Days => Grid.TotalHours / 24;

    /// <summary>What a unit of net power earns in a step.</summary>
    public double Pay(int step) => Prices[step] * Grid.Hours(step);

    /// <summary>Sales less purchases and wear. The cost of the size is left out.</summary>
    public double Margin(Schedule schedule) =>
        schedule.NetPower.Select((power, t) => Pay(t) * power).Sum() - ThroughputCost * schedule.Throughput;

    public Market Slice(int start, int steps) =>
        this with { Prices = [.. Prices.Skip(start).Take(steps)], Grid = Grid.Slice(start, steps) };
}
