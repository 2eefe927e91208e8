using BessGen;
using BessGen.Studies.Networks;
using BessGen.Studies.Runs;
using BessGen.Studies.Synthetic;

namespace Tep.Study;

/// <summary>The paper's triangle of buses. It gives no costs or ratings, so these are our own.</summary>
public static class ThreeNodeCase
{
    public const int Days = 50;

    /// <summary>What the weights of the days add up to.</summary>
    public const double Year = 365;

    private const int LoadBus = 2;
    private const double DemandScale = 2, WindRating = 10;

    /// <summary>The study's instance for a key: random batteries at the load, and for each day a random wind profile at each bus.</summary>
    public static TepCase Draw(StudyData data, InstanceKey key)
    {
        var random = key.NewRandom();
        int days = key.Days ?? Days;
        var batteries = random.Sample(data.Batteries, key.Fleet);
        var demand = new Dictionary<int, double[]> { [LoadBus] = Scaled(data.Demand, DemandScale) };
        Line Side(int from, int to) => new(from, to, Reactance: 0.1, Capacity: 5, Upgrade: new(Max: 100, Cost: 3000));

        return new()
        {
            Name = $"Three nodes, fleet of {key.Fleet}, instance {key.Number}",
            Buses = ["1", "2", "3"],
            Grid = TimeGrid.UniformHours(StudyData.Steps, 1),
            SheddingCost = 1000,
            CurtailmentCost = 5,
            Generators = [new("G1", Bus: 0, Max: 60, Cost: 20), new("G2", Bus: 1, Max: 60, Cost: 30)],
            Lines = [Side(0, 1), Side(0, 2), Side(1, 2)],
            Storage = [.. batteries.Select(battery => new Storage(battery.Name, LoadBus, battery.Values))],
            Days = [.. Enumerable.Range(1, days).Select(day => new Day(
                $"Day {day}", Year / days, demand,
                Enumerable.Range(0, 3).ToDictionary(bus => bus, _ => Scaled(random.Pick(data.Wind).Values, WindRating))))],
        };
    }

    private static double[] Scaled(IEnumerable<double> profile, double factor) => [.. profile.Select(value => factor * value)];
}
