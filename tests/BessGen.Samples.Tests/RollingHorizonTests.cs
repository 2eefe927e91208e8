using System.Text.Json;
using Arbitrage;

namespace BessGen.Samples.Tests;

public sealed class RollingHorizonTests : Workspace
{
    private static readonly string[] Empty = [Header, "1,0,1,1,1,1"];

    [Theory]
    [InlineData("1", "0", 0)] // It never sees a later price, so it never buys.
    [InlineData("2", "0", (20 - 10) + (40 - 30))] // It sells out at the end of each window.
    [InlineData("2", "1", 40 - 10)]
    [InlineData("1", "1", 40 - 10)]
    public void Profit_follows_what_each_plan_can_see(string window, string lookAhead, double profit)
    {
        var run = Trade(Empty, [10, 20, 30, 40], "--window", window, "--look-ahead", lookAhead).Exits(0);

        Assert.All(AllFormulations, formulation => Near(profit, run[formulation].Number("objective"), formulation));
    }

    [Fact]
    public void Only_a_window_that_covers_the_horizon_is_called_optimal()
    {
        var rolled = Trade(Empty, [10, 20, 30], "--window", "2", "--formulation", "Exact").Exits(0);
        Assert.Equal("Feasible", rolled["Exact"].Text("status"));
        Assert.True(rolled["Exact"].IsNull("bound"));
        Assert.Contains("2 windows of 2 h, each looking 2 h further ahead", rolled.Error);

        Assert.Equal("Optimal", Trade(Empty, [10, 20, 30], "--window", "99", "--formulation", "Exact").Exits(0)["Exact"].Text("status"));
    }

    [Fact]
    public void Windows_are_hours_whatever_the_steps()
    {
        var grid = TimeGrid.FromHours([0.25, 0.25, 0.5, 2, 0.5, 0.25]);

        Assert.Equal([(0, 3, 4), (3, 1, 2), (4, 2, 2)], new RollingHorizon(1, 0.5).Windows(grid));
        Assert.Equal([(0, 12, 12), (12, 12, 12)], new RollingHorizon(1, 0).Windows(TimeGrid.Uniform(24, TimeSpan.FromMinutes(5))));
    }

    [Theory]
    [InlineData(1, "FinalEnergy", "7")]
    [InlineData(2, "EndCondition", "AtLeastInitial")]
    [InlineData(3, "MaxCyclesPerDay", "0.8")]
    [InlineData(4, "MinEnergy", "0")]
    public void The_joined_schedule_is_one_that_the_battery_can_carry_out(int seed, string column, string value)
    {
        var random = new Random(seed);
        double[] prices = [.. Enumerable.Range(0, 41).Select(_ => Math.Round(random.NextDouble() * 160 - 60, 2))];
        string[] batteries = [$"{Header},SelfDischargePerHour,{column}", $"10,5,4,3,0.8,0.9,0.01,{value}"];
        string formulations = column == "FinalEnergy" ? "Exact" : "Exact,RobustLp";

        double best = Trade(batteries, prices, "--formulation", "Exact").Exits(0)["Exact"].Number("objective");
        foreach (var result in Trade(batteries, prices, "--formulation", formulations, "--window", "6", "--look-ahead", "4").Exits(0).Results)
        {
            var (profit, energy, drawn) = Simulate(result.Device(), prices);
            Near(profit, result.Number("objective"));
            Assert.InRange(profit, 0.5 * best, best + 0.01);
            Assert.True(result.Flag("realizable"));
            Assert.True(column switch
            {
                "FinalEnergy" => Math.Abs(energy - 7) < 1e-5,
                "EndCondition" => energy > 5 - 1e-5,
                "MaxCyclesPerDay" => drawn < 0.8 * 10 * 41 / 24 + 1e-5,
                _ => energy > -1e-5,
            }, $"{column} is broken: it ends at {energy} and draws {drawn}");
        }
    }

    [Theory]
    [InlineData(60, "24", "24")]
    [InlineData(60, "10", "7")]
    [InlineData(60, "5", "0")]
    [InlineData(60, "30", "30")]
    [InlineData(420, "14", "14")]
    public void A_cap_for_each_day_counts_days_from_the_start_of_the_horizon(int minutes, string window, string lookAhead)
    {
        // Every other step pays well, but the first day is flat: an averaged cap would spend its cycles later.
        int hours = minutes / 60, steps = 84 / hours;
        double[] prices = [.. Enumerable.Range(0, steps).Select(t => t * hours < 24 ? 10.0 : t % 2 * 100 + 10)];
        string[] batteries = ["MaxEnergy,InitialEnergy,MaxCharge,MaxDischarge,RoundTripEfficiency,MinStateOfCharge,MaxStateOfCharge,MaxCyclesPerDay,CapEachDay", "20,5,9,9,0.81,0.25,0.75,0.5,true"];

        var result = Trade(batteries, prices, "--step-minutes", Text(minutes), "--window", window, "--look-ahead", lookAhead, "--formulation", "Exact").Exits(0)["Exact"];

        // Half a cycle of the range of 10 a day, and half of that in the last twelve hours.
        double[] drawn = [.. result.Device().Numbers("discharge").SelectMany(power => Enumerable.Repeat(power / 0.9, hours)).Chunk(24).Select(day => day.Sum())];
        Assert.All(drawn.Zip([5, 5, 5, 2.5]), day => Assert.InRange(day.First, 0, day.Second + 1e-5));
        Assert.InRange(drawn.Sum(), 10, 17.5);
        Assert.True(result.Flag("realizable"));
    }

    [Fact]
    public void A_budget_for_the_whole_horizon_is_not_spent_by_the_first_plan()
    {
        // One cycle of 4 in all: half for the spread of 10, and the rest for that of 90.
        var run = Trade([Header + ",MaxCycles", "4,0,4,4,1,1,1"], [10, 20, 10, 100], "--window", "2", "--look-ahead", "0", "--formulation", "Exact");

        Near(2 * 10 + 2 * 90, run.Exits(0)["Exact"].Number("objective"));
    }

    [Theory]
    [InlineData("FinalEnergy", "4")]
    [InlineData("FinalStateOfCharge", "0.4")]
    public void A_target_beyond_one_window_is_reached_over_several(string column, string value)
    {
        string[] batteries = [$"{Header},{column}", $"10,0,1,1,1,1,{value}"];
        string[] flags = ["--window", "1", "--look-ahead", "0", "--formulation", "Exact"];

        var result = Trade(batteries, [1, 2, 3, 4, 5], flags).Exits(0)["Exact"];

        Assert.Equal([1, 2, 3, 4, 4], result.Device().Numbers("energy").Select(energy => Math.Round(energy, 5)));
        Assert.True(result.Flag("realizable") && result.IsNull("message"));
        Assert.Contains("BESS010", Trade(batteries, [1, 2, 3], flags).Exits(1)["Exact"].Text("message"));
    }

    [Theory]
    [InlineData("3", "0")]
    [InlineData("1", "3")]
    public void A_ramp_holds_across_windows(string window, string lookAhead)
    {
        var random = new Random(7);
        double[] prices = [.. Enumerable.Range(0, 30).Select(_ => Math.Round(random.NextDouble() * 200 - 100))];

        var result = Trade([Header + ",MaxRampPerHour", "6,3,4,4,0.9,0.9,1.5"], prices, "--window", window, "--look-ahead", lookAhead, "--formulation", "Exact").Exits(0)["Exact"];

        double[] net = [.. result.Device().Numbers("discharge").Zip(result.Device().Numbers("charge"), (d, c) => d - c)];
        Assert.Equal(1.5, net.Zip(net.Skip(1), (before, after) => Math.Abs(after - before)).Max(), 1e-5);
        Assert.True(result.Flag("realizable"));
    }

    [Fact]
    public void AtLeastInitial_refers_to_the_start_of_the_horizon()
    {
        // It fills up in the first window, and may still sell back down to 2 in the second.
        var run = Trade([Header + ",EndCondition", "10,2,8,8,1,1,AtLeastInitial"], [-10, 50], "--window", "1", "--look-ahead", "0", "--formulation", "Exact").Exits(0);

        Near(8 * 10 + 8 * 50, run["Exact"].Number("objective"));
    }

    [Theory]
    [InlineData("EndCondition", "Cyclic", "Cyclic end")]
    [InlineData("SizeEnergyFrom", "6", "is sized")]
    public void What_only_the_whole_horizon_can_decide_is_refused(string column, string value, string cause) =>
        Trade([$"MaxEnergy,MaxCharge,MaxDischarge,RoundTripEfficiency,{column}", $"10,1,1,1,{value}"], [1, 2, 3], "--window", "1").IsRefused("--window", cause);

    [Fact]
    public void A_look_ahead_needs_a_window() => Trade("--look-ahead", "3").IsRefused("--look-ahead needs --window");

    private static (double Profit, double Energy, double Drawn) Simulate(JsonElement device, double[] prices)
    {
        double[] charge = device.Numbers("charge"), discharge = device.Numbers("discharge"), reported = device.Numbers("energy");
        double energy = 5, profit = 0;
        Assert.Equal(prices.Length, charge.Length);
        for (int t = 0; t < prices.Length; t++)
        {
            energy = 0.99 * energy + 0.8 * charge[t] - discharge[t] / 0.9;
            profit += prices[t] * (discharge[t] - charge[t]);
            Assert.Equal(energy, reported[t], 1e-5);
            Assert.InRange(energy, -1e-5, 10 + 1e-5);
            Assert.InRange(Math.Min(charge[t], discharge[t]), -1e-6, 1e-6);
        }
        return (profit, energy, discharge.Sum() / 0.9);
    }
}
