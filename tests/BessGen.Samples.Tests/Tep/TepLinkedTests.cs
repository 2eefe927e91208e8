using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Networks;
using BessGen.Studies.Synthetic;
using Tep.Planning;

namespace BessGen.Samples.Tests;

public class TepLinkedTests : Workspace
{
    private const string Order = "[\"Dark\", \"Sunny\", \"Sunny\", \"Sunny\", \"Dark\"]";

    // Three sunny days store 3 × 25 × 12 × 0.8, and half of that serves both dark days, 2 × 15 × 12.
    private const double Capacity = 720, Cost = 20 * Capacity;

    private static readonly string Seasons = File.ReadAllText(Triangle.Example("seasons.json"));

    [Theory]
    [InlineData(Order)]
    [InlineData("[1, 0, 0, 0, 1]")]
    public void Ordered_days_let_a_store_carry_energy_from_one_to_another(string order)
    {
        foreach (string formulation in new[] { "Exact", "ExactMilp", "ExtnLp" })
        {
            var plan = TepNetworkTests.Solve(Seasons.With(Order, order), Cost, formulation);

            var energy = Assert.Single(plan.Schedules).Energy.Select(value => Math.Round(value, 3));
            Assert.Equal([120, 0, 240, 240, 480, 480, 720, 720, 480, 360], energy);
            Assert.True(plan.IsRealizable);
        }
    }

    [Fact]
    public void Without_an_order_a_dark_day_has_no_energy_to_use() =>
        TepNetworkTests.Solve(Seasons.With($"\"order\": {Order}", ""), cost: 15 * 12 * 200);

    [Fact]
    public void Weights_in_proportion_repeat_the_whole_sequence()
    {
        // Too dear to build, so two sequences burn diesel on four dark days.
        string json = Seasons.With("\"name\": \"Sunny\"", "\"weight\": 6").With("\"name\": \"Dark\"", "\"weight\": 4");

        TepNetworkTests.Solve(json.With(Order, "[1, 0, 0, 0, 1]").With("\"energyCost\": 20", "\"energyCost\": 999"), cost: 4 * 15 * 12 * 200);
    }

    [Fact]
    public void Days_that_each_occur_once_cost_what_one_long_day_does()
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var random = new SeededRandom(seed);
            var network = Tep.BuiltInCase.Create(steps: 4, stepHours: 6);
            var values = network.Storage[0].Values;
            (values.SelfDischargePerHour, values.MaxRampPerHour) = (random.Uniform(0, 0.01), random.Uniform(1, 5));
            var order = random.Sample([0, 1, 2], 3);
            double weight = random.Uniform(50, 150);
            Dictionary<int, double[]> Joined(Func<Day, IReadOnlyDictionary<int, double[]>> series) => series(network.Days[0]).Keys
                .ToDictionary(bus => bus, bus => order.SelectMany(day => series(network.Days[day])[bus]).ToArray());
            var linked = network with { Order = order, Days = [.. network.Days.Select(day => day with { Weight = weight })] };
            var writtenOut = network with
            {
                Grid = TimeGrid.UniformHours(12, 6),
                Days = [new("All", weight, Joined(day => day.Demand), Joined(day => day.Renewable))],
            };

            double expected = Expansion.Solve(writtenOut, Method.Exact).Objective!.Value;

            Assert.Equal(expected, Expansion.Solve(linked, Method.Exact).Objective!.Value, 1e-5 * expected);
        }
    }

    [Fact]
    public void The_results_hold_every_real_day()
    {
        var run = Invoke(Tep.SolveCommand.Create(), ["--json", "--case", Triangle.Example("seasons.json")]).Exits(0);

        Assert.Equal("Refused", run["RobustLp"].Text("status"));
        Assert.Equal(("Cavern", 10), (run["Exact"].Device().Text("name"), run["Exact"].Device().Numbers("energy").Length));
        Near(Capacity, run["Exact"].GetProperty("storage")[0].Number("energyCapacity"));
        Near(Capacity, Number(Output("energy.csv").Split('\n').Single(row => row.StartsWith("Exact,Cavern,3,Sunny,1,", StringComparison.Ordinal)).Split(',')[^1]));
        Assert.DoesNotContain(",energy,", Output("dispatch.csv"));
    }

    [Theory]
    [InlineData(Order, "[1, 2]", "$.order[1]", "a day from 0 to 1")]
    [InlineData(Order, "[1, 1]", "$.order", "\"Sunny\" never occurs")]
    [InlineData(Order, "[\"Wet\"]", "$.order[0]", "no day has this name")]
    [InlineData(Order, "[]", "$.order", "must not be empty")]
    [InlineData("\"name\": \"Sunny\"", "\"name\": \"Dark\"", "$.order[0]", "several days")]
    [InlineData("\"name\": \"Dark\"", "\"name\": \"Dark\", \"weight\": 9", "$.days[1].weight", "in proportion")]
    [InlineData("\"maxCharge\"", "\"bestEffort\": true, \"maxCharge\"", "$.order", "bestEffort")]
    [InlineData("\"maxCharge\"", "\"wearCost\": 1, \"maxCharge\"", "$.order", "wearCost")]
    public void A_bad_order_is_refused_with_its_path_and_cause(string sound, string bad, string path, string cause)
    {
        var error = Assert.Throws<InputException>(() => CaseFile.Parse(Seasons.With(sound, bad), "case.json"));

        Assert.Contains(path + ":", error.Message);
        Assert.Contains(cause, error.Message);
    }
}
