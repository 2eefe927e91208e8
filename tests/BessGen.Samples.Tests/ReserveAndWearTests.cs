using System.Text.Json;

namespace BessGen.Samples.Tests;

public sealed class ReserveAndWearTests : Workspace
{
    private static readonly string[] Half = [Header, "10,5,4,4,1,1"];

    [Theory]
    [InlineData("Fcr=3", 3 * 4)] // The rating, each way.
    [InlineData("raise=3", 3 * 8)] // It charges 4, and could swing to discharging 4.
    [InlineData("Lower=3", 3 * 8)]
    [InlineData("Fcr=-3", 0)]
    public void An_offer_is_paid_for_its_power_and_its_hours(string reserve, double perHour)
    {
        var run = Trade(Half, [0], "--reserve", reserve, "--step-minutes", "30").Exits(0);

        Assert.All(["Exact", "ExactMilp", "TightMilp"], formulation => Near(perHour / 2, run[formulation].Number("objective"), formulation));
        Assert.All(run.Results, result => Near(result.Number("objective"), Sum(result.GetProperty("earnings"))));
    }

    [Fact]
    public void The_results_show_the_offers_and_each_source_of_revenue()
    {
        // It offers its rating at 6 while energy is worth nothing, and then sells its rating at 50, less 2 for throughput.
        var run = Trade(Half, [0, 50], "--reserve", "Fcr=6", "--throughput-cost", "2", "--formulation", "Exact").Exits(0);

        var earnings = run["Exact"].GetProperty("earnings");
        Near(200, earnings.Number("energy"));
        Near(24, earnings.GetProperty("reserves").Number("Fcr"));
        Near(8, earnings.Number("throughputCost"));
        Near(216, run["Exact"].Number("realizedProfit"));
        Assert.Equal([4, 0], Offers(run["Exact"], "Fcr"));
        Assert.Equal([0, 0], Offers(run["Exact"], "Raise"));
        Assert.Equal([6, 6], run.Json.GetProperty("reservePrices").Numbers("Fcr"));
        Assert.Contains("simultaneous,Fcr,Raise,Lower\n", Output("schedules.csv"));
        Assert.All(["Revenue by source", "Reserve offered", "Fcr is offered both ways", "Cycles by depth"], words => Assert.Contains(words, Output("report.html")));
    }

    [Fact]
    public void A_real_battery_is_paid_only_for_the_offers_that_it_can_deliver()
    {
        // Full, SimpLp charges 4 and discharges 1, and offers to stop that charge and to discharge 3 more. A real one idles, and can give 4.
        var run = Trade([Header, "100,100,4,4,0.5,0.5"], [0], "--reserve", "Raise=1", "--formulation", "SimpLp").Exits(0);

        Near(7, run["SimpLp"].Number("objective"));
        Near(4, run["SimpLp"].Number("realizedProfit"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Real_batteries_make_the_exact_profit_of_a_real_plan_and_no_more_of_any_other(int seed)
    {
        var random = new Random(seed);
        double[] prices = [.. Enumerable.Range(0, 8).Select(_ => Math.Round(random.NextDouble() * 160 - 100))];

        var run = Trade(
            [Header, "5,3,4,3,0.8,0.85"], prices, "--reserve", "Fcr=25", "--reserve", "Raise=20", "--reserve", "Lower=15",
            "--formulation", "Exact,SimpLp,RelaxLp,HullLp,RobustLp").Exits(0);

        double best = run["Exact"].Number("objective");
        Assert.All(["Exact", "RobustLp"], real => Near(run[real].Number("objective"), run[real].Number("realizedProfit"), real));
        Assert.All(run.Results, result => Assert.InRange(result.Number("realizedProfit"), 0, best + 0.01));
    }

    [Fact]
    public void The_realized_wear_is_that_of_the_real_energy()
    {
        // To end empty, SimpLp charges 4 and discharges 1.5, and so wears a full cycle. A real battery stays full, and wears nothing.
        var run = Trade([Header + ",FinalEnergy", "1,1,4,4,0.5,0.5,0"], [-100], "--wear-cost", "10", "--formulation", "SimpLp").Exits(0);

        Near(100 * 2.5 - 10, run["SimpLp"].Number("objective"));
        Near(0, run["SimpLp"].Number("realizedProfit"));
    }

    [Fact]
    public void A_column_that_is_not_there_is_named_without_blaming_another_flag() =>
        Trade(Half, [1], "--reserve", "Fcr").IsRefused("prices.csv", "The name \"Fcr\" fits no column");

    [Fact]
    public void The_connection_leaves_room_for_every_offer()
    {
        // Up and down together span the connection's 6, whatever the net power.
        var run = Trade([.. Half, Half[1]], [0], "--reserve", "Raise=1", "--reserve", "Lower=1", "--connection", "3", "--formulation", "Exact");

        Near(6, run.Exits(0)["Exact"].Number("objective"));
    }

    [Theory]
    [InlineData(60, 0.5, 100 * 4 - 60 * 8 * 0.25)]
    [InlineData(200, 0.25, 100 * 2 - 200 * 8 * 0.0625)]
    public void A_cycle_goes_as_deep_as_its_wear_pays(double cost, double depth, double profit)
    {
        // Of a range of 8, the jth unit sold wears (2j − 1)/8. At 200, the third would cost 125, for a price of 100.
        var exact = Trade([Header, "8,0,4,4,1,1"], [0, 100], "--wear-cost", Text(cost), "--formulation", "Exact").Exits(0)["Exact"];

        Near(profit, exact.Number("objective"));
        Near(profit, exact.Number("realizedProfit"));
        Near(cost * 8 * depth * depth, exact.GetProperty("earnings").Number("wearCost"));
        Near(8 * depth, exact.Device().Numbers("discharge")[1]);
    }

    [Fact]
    public void Off_the_segments_the_model_overstates_the_wear_and_the_realized_profit_does_not()
    {
        // Half of the first segment: 0.5 × 1/8 in the model, and 8 × (0.5/8)² by rainflow counting.
        var exact = Trade([Header, "8,0,0.5,0.5,1,1"], [0, 100], "--wear-cost", "64", "--formulation", "Exact").Exits(0)["Exact"];

        Near(50 - 4, exact.Number("objective"));
        Near(50 - 2, exact.Number("realizedProfit"));
    }

    [Fact]
    public void An_LP_with_the_exact_plan_is_drawn_with_no_gain_from_wear()
    {
        // Both plans claim 46 and realize 48, as above.
        string[] flags = ["--wear-cost", "64", "--formulation", "Exact,HullLp"];
        Trade([Header, "8,0,0.5,0.5,1,1"], [0, 100], flags).Exits(0);

        string page = Output("report.html");
        string chart = page[page.IndexOf("What real batteries make of its plan", StringComparison.Ordinal)..];
        Assert.Contains(">0.00</text>", chart[..chart.IndexOf("</svg>", StringComparison.Ordinal)]);
    }

    [Fact]
    public void Cycles_are_counted_by_depth()
    {
        // Twice up by 4 of 10 and down again.
        var exact = Trade([Header, "10,0,4,4,1,1"], [1, 100, 1, 100], "--formulation", "Exact").Exits(0)["Exact"];

        Assert.Equal([0, 0, 0, 2, 0, 0, 0, 0, 0, 0], exact.Numbers("cyclesByDepth"));
    }

    [Fact]
    public void A_rolling_horizon_keeps_the_offers_and_counts_the_wear()
    {
        // It sells 4 of its 8 at 100, a half cycle that wears 2. Then it offers its rating.
        string prices = Write("both.csv", "price,fcr", "100,0", "0,6", "0,6");
        string batteries = Write("batteries.csv", Header, "8,8,4,4,1,1");

        var exact = Trade(
            "--json", "--batteries", batteries, "--prices", prices, "--column", "price", "--reserve", "Fcr", "--wear-cost", "10",
            "--window", "1", "--formulation", "Exact").Exits(0)["Exact"];

        Near(400 + 2 * 4 * 6 - 10 * 2, exact.Number("objective"));
        Assert.Equal([0, 4, 4], Offers(exact, "Fcr"));
        Assert.True(exact.Flag("realizable"));
    }

    [Theory]
    [InlineData("00:00,1|02:00,7", new[] { 1.0, 1, 7, 7 })]
    [InlineData("00:00,1|00:30,2|01:00,3|01:30,4|02:00,5|02:30,6|03:00,7|03:30,9", new[] { 1.5, 3.5, 5.5, 8 })]
    public void A_file_of_reserve_prices_may_have_other_steps(string rows, double[] prices)
    {
        var run = WithReserveFile(rows).Exits(0);

        Assert.Equal(prices, run.Json.GetProperty("reservePrices").Numbers("Fcr"));
        Assert.Contains("Read fcr.csv", run.Error);
    }

    [Theory]
    [InlineData("00:00,1|01:00,7", "covers 2 h in 2 steps")]
    [InlineData("01:00,1|03:00,7", "from 2024-05-01 01:00, but must cover the 4 h in 4 steps from 2024-05-01 00:00")]
    [InlineData("00:00,1|02:00,1e20", "a solver needs values below")]
    public void A_file_of_reserve_prices_that_does_not_fit_is_refused(string rows, string cause) => WithReserveFile(rows).IsRefused("fcr.csv", cause);

    [Theory]
    [InlineData("--reserve Spin=3", "\"Spin\" is not a reserve. Choose among Fcr, Raise, Lower")]
    [InlineData("--reserve 12", "as in --reserve Fcr=12")]
    [InlineData("--reserve Fcr=1 --reserve fcr=2", "gives Fcr twice")]
    [InlineData("--reserve Fcr=", "needs a column, or a price")]
    [InlineData("--reserve Fcr=NaN", "needs a column, or a price")]
    [InlineData("--reserve Fcr=1,5", "decimal point")]
    [InlineData("--reserve Fcr", "needs a file")]
    [InlineData("--reserve-prices fcr.csv", "needs --reserve NAME=COLUMN")]
    [InlineData("--wear-cost -1", "--wear-cost needs a number of at least 0")]
    public void A_bad_flag_is_refused_with_its_cause(string args, string cause) => Trade(args.Split(' ')).IsRefused(cause);

    private static double[] Offers(JsonElement result, string reserve) =>
        [.. result.Device().GetProperty("reserves").Numbers(reserve).Select(offer => Math.Round(offer, 5) + 0)];

    private static double Sum(JsonElement earnings) =>
        earnings.Number("energy") + earnings.GetProperty("reserves").EnumerateObject().Sum(reserve => reserve.Value.GetDouble());

    private Run WithReserveFile(string rows) => Trade(
        "--json", "--formulation", "SimpLp", "--reserve", "Fcr=capacity",
        "--prices", Write("prices.csv", Enumerable.Range(0, 4).Select(hour => $"2024-05-01 0{hour}:00,10").Prepend("time,price")),
        "--reserve-prices", Write("fcr.csv", rows.Split('|').Select(row => $"2024-05-01 {row}").Prepend("time,capacity")));
}
