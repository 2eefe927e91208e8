using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using BessGen.Studies.Synthetic;
using Tep.Planning;

namespace BessGen.Samples.Tests;

public class TepNetworkTests
{
    [Fact]
    public void An_upgrade_is_bought_once_and_operation_counts_weight_times_step_length()
    {
        // A unit of upgrade costs 100, and saves 9 in each of the 10 × 2 hours of each step that uses it.
        var plan = Solve("""
            { "buses": ["a", "b"], "stepHours": 2,
              "generators": [{ "bus": "a", "max": 99, "cost": 1 }, { "bus": "b", "max": 99, "cost": 10 }],
              "lines": [{ "from": "b", "to": "a", "circuits": 2, "reactance": 1, "capacity": 2, "upgrade": { "cost": 100, "max": 3 } }],
              "days": [{ "weight": 10, "demand": { "b": [10, 5] } }] }
            """, cost: 3 * 100 + 20 * (7 + 3 * 10 + 5));

        Assert.Equal(3, plan.Lines[0].Upgrade, 1e-6);
        Assert.Equal(-7, plan.Days[0].Flow[0][0], 1e-6);
    }

    [Fact]
    public void Flow_divides_by_reactance_so_the_weakest_line_of_a_loop_limits_it()
    {
        // Two thirds take the direct line, which is full at a transfer of 15. The other 5 are shed.
        var plan = Solve("""
            { "buses": [1, 2, 3], "sheddingCost": 100,
              "generators": [{ "bus": 1, "max": 99, "cost": 1 }],
              "lines": [{ "from": 1, "to": 3, "reactance": 1, "capacity": 10 },
                        { "from": 1, "to": 2, "reactance": 1, "capacity": 99 }, { "from": 2, "to": 3, "reactance": 1, "capacity": 99 }],
              "days": [{ "demand": { "3": [20] } }] }
            """, cost: 15 + 5 * 100);

        Assert.Equal(5, plan.Shed, 1e-6);
    }

    [Fact]
    public void A_price_is_for_a_unit_of_energy_whatever_the_weight_and_the_step()
    {
        // Curtailed, then served by the generator, then shed. The circuit is built first.
        var network = CaseFile.Parse("""
            { "buses": ["a", "b"], "stepHours": [0.5, 2, 3], "sheddingCost": 90, "curtailmentCost": 4,
              "generators": [{ "bus": "a", "max": 10, "cost": 7 }],
              "lines": [{ "from": "a", "to": "b", "circuits": 0, "reactance": 1, "capacity": 8, "newCircuits": { "cost": 1, "max": 1 } }],
              "days": [{ "weight": 30, "demand": { "b": [1, 5, 9] }, "renewable": { "a": [3, 0, 0] } }] }
            """, "case.json");

        var prices = Triangle.Solve(network).Days[0].Prices!;

        Assert.Equal([-4, 7, 7, -4, 7, 90], prices.SelectMany(bus => bus).Select(price => Math.Round(price, 6)));
    }

    [Fact]
    public void A_generators_minimum_pushes_out_renewable_power()
    {
        var plan = Solve("""
            { "buses": ["a"], "curtailmentCost": 2, "generators": [{ "bus": "a", "min": 4, "max": 9, "cost": 1 }],
              "days": [{ "weight": 3, "demand": { "a": [10] }, "renewable": { "a": [11] } }] }
            """, cost: 3 * (4 + 5 * 2));

        Assert.Equal(3 * 5, plan.Curtailed, 1e-6);
    }

    [Fact]
    public void A_circuit_that_is_not_built_ties_no_angles()
    {
        // Built, the short line would be full at a transfer of 1. The long one needs its whole upgrade, and an angle of 50,000.
        Solve("""
            { "buses": ["a", "b"], "generators": [{ "bus": "a", "max": 99, "cost": 1 }],
              "lines": [{ "from": "a", "to": "b", "reactance": 1000, "capacity": 10, "upgrade": { "cost": 2, "max": 40 } },
                        { "from": "a", "to": "b", "circuits": 0, "reactance": 0.5, "capacity": 1, "newCircuits": { "cost": 0, "max": 1 } }],
              "days": [{ "demand": { "b": [50] } }] }
            """, cost: 50 + 40 * 2);
    }

    [Fact]
    public void The_angle_bound_is_the_shortest_existing_path_or_else_the_widest_island()
    {
        var angles = new AngleBounds(Network(5, [new(0, 1, 1, 2), new(1, 2, 1, 3), new(0, 2, 1, 9), new(3, 4, 2, 2), New(2, 3, 7), New(0, 4, 6)]));

        Assert.Equal(2 + 3, angles.Between(0, 2));
        Assert.Equal(5 + 7 + 4, angles.Between(0, 4));

        static Line New(int from, int to, double capacity) => new(from, to, 1, capacity, Circuits: 0, NewCircuits: new(1, 1));
    }

    [Fact]
    public void The_big_M_cuts_off_no_plan_of_a_random_network()
    {
        const int Offers = 4;
        for (int seed = 0; seed < 25; seed++)
        {
            var random = new SeededRandom(seed);
            Line RandomLine()
            {
                var ends = random.Sample([0, 1, 2, 3, 4], 2);
                return new(ends[0], ends[1], Math.Pow(10, random.Uniform(-1, 1)), random.Uniform(2, 20));
            }

            Line[] existing = [.. Enumerable.Range(0, seed % 5).Select(_ => RandomLine() with { Upgrade = new(random.Uniform(0, 20), 1) })];
            var offers = Enumerable.Range(0, Offers).Select(_ => (Line: RandomLine(), Cost: random.Uniform(1, 40))).ToList();

            // Each plan as a network of existing lines, which needs no big-M.
            double best = Enumerable.Range(0, 1 << Offers).Select(plan => offers.Where((_, i) => (plan >> i & 1) == 1).ToList())
                .Min(built => built.Sum(offer => offer.Cost) + Cost(Network(5, [.. existing, .. built.Select(offer => offer.Line)])));

            Assert.Equal(best, Cost(Network(5, [.. existing, .. offers.Select(offer => offer.Line with { Circuits = 0, NewCircuits = new(1, offer.Cost) })])), 1e-5 * best);
        }
    }

    internal static Plan Solve(string json, double cost, string formulation = "Exact")
    {
        // Through the writer, so that every case here also shows that converting loses nothing.
        var network = CaseFile.Parse(CaseFile.ToJson(CaseFile.Parse(json, "case.json")), "converted.json");
        var outcome = Expansion.Solve(network, Method.Parse(formulation));
        var plan = (Plan)outcome;
        Assert.Equal(cost, outcome.Objective!.Value, 1e-3);
        Assert.Equal(cost, plan.Costs.Sum(part => part.Value), 1e-3);
        return plan;
    }

    private static double Cost(TepCase network) => Expansion.Solve(network, Method.Of(Formulation.SimpLp)).Objective!.Value;

    private static TepCase Network(int buses, Line[] lines) => new()
    {
        Name = "Test",
        Buses = [.. Enumerable.Range(0, buses).Select(bus => $"Bus {bus}")],
        Grid = TimeGrid.UniformHours(1, 1),
        SheddingCost = 20,
        Generators = [new("Cheap", 1, 60, 1), new("Dear", 4, 10, 5)],
        Lines = lines,
        Days = [new("Day", 1, Enumerable.Range(0, buses).ToDictionary(bus => bus, _ => new[] { 10.0 }), new Dictionary<int, double[]>())],
    };
}
