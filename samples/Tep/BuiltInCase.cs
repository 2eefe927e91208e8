using BessGen;
using BessGen.Studies.Networks;
using BessGen.Studies.Synthetic;

namespace Tep;

/// <summary>A made-up region in MW and MWh: a remote wind farm and a PV park, whose output the network cannot yet take.</summary>
public static class BuiltInCase
{
    private const int Plant = 0, City = 1, Town = 2, Park = 3, Coast = 4;

    public static TepCase Create(int steps = Defaults.Steps, double stepHours = Defaults.StepMinutes / 60.0)
    {
        double dayHours = TimeGrid.UniformHours(steps, stepHours).TotalHours;
        var random = new SeededRandom(7);
        double[] demand = SyntheticProfiles.Demand(steps, stepHours);

        // The weights add up to a year whatever the length of a day, so the costs of building are annual ones.
        Day Day(string name, double share, double load, double wind, double sun) => new(
            name,
            share * 8760 / dayHours,
            new Dictionary<int, double[]> { [City] = Scaled(demand, 3 * load, floor: 30), [Town] = Scaled(demand, load, floor: 10) },
            new Dictionary<int, double[]>
            {
                [Coast] = Scaled(SyntheticProfiles.Wind(steps, stepHours, random), wind, floor: wind / 2),
                [Park] = Scaled(SyntheticProfiles.Solar(steps, stepHours, random), sun),
            });

        return new()
        {
            Name = "Built-in case",
            Buses = ["Plant", "City", "Town", "Park", "Coast"],
            Positions = [(0, 0), (2, 0.9), (2.6, -0.7), (4.4, -0.3), (3.9, 1.7)],
            Grid = TimeGrid.UniformHours(steps, stepHours),
            BasePower = 100,
            SheddingCost = 3000,
            CurtailmentCost = 20,
            Generators = [new("Gas", Plant, Max: 120, Cost: 70), new("Peaker", City, Max: 40, Cost: 180)],
            Lines =
            [
                new(Plant, City, Reactance: 0.2, Capacity: 50, Upgrade: new(Max: 60, Cost: 9000)),
                new(Plant, Town, Reactance: 0.3, Capacity: 40),
                new(City, Town, Reactance: 0.2, Capacity: 30, Upgrade: new(Max: 40, Cost: 7000)),
                new(Town, Park, Reactance: 0.2, Capacity: 25, Upgrade: new(Max: 60, Cost: 12000)),
                new(City, Coast, Reactance: 0.3, Capacity: 60, Circuits: 0, NewCircuits: new(Max: 2, Cost: 1_200_000)),
                new(Park, Coast, Reactance: 0.3, Capacity: 60, Circuits: 0, NewCircuits: new(Max: 1, Cost: 2_000_000)),
            ],
            Storage =
            [
                new("Store", City,
                    new() { MinEnergy = 10, MaxEnergy = 100, MaxCharge = 30, MaxDischarge = 30, RoundTripEfficiency = 0.85 }),
            ],
            Days =
            [
                Day("Windy", 0.3, load: 1, wind: 100, sun: 40),
                Day("Sunny", 0.45, load: 0.9, wind: 30, sun: 130),
                Day("Dark and calm", 0.25, load: 1.2, wind: 10, sun: 15),
            ],
        };
    }

    private static double[] Scaled(double[] profile, double factor, double floor = 0) =>
        [.. profile.Select(value => floor + factor * value)];
}
