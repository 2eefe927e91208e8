namespace BessGen.Samples.Tests;

public sealed class ArbitrageTests : Workspace
{
    [Fact]
    public void An_LP_is_paid_to_burn_energy_and_the_report_says_how_much()
    {
        // With room for 1 and both efficiencies 0.5, a real battery buys 2. SimpLp buys 4 and burns the excess by selling 0.5.
        var run = Trade([Header, "10,9,4,4,0.5,0.5"], [-100]).Exits(0);

        Near(200, run["Exact"].Number("objective"));
        Near(350, run["SimpLp"].Number("objective"));
        Near(150, run["SimpLp"].Number("overstatement"));
        Near(200, run["SimpLp"].Number("realizedProfit"));
        Near(0, run["ExtnLp"].Number("overstatement"));
        Assert.Contains("SimpLp claims 150.00 (75.00 %) more", Output("report.html"));
    }

    [Fact]
    public void A_real_battery_can_make_less_of_an_LPs_plan_than_of_the_exact_one()
    {
        // SimpLp buys 2.5 in the first hour while it burns energy to make room for 4 in the second. A real battery is full after 2.
        var run = Trade([Header, "10,9,4,4,0.5,0.5"], [-10, -100], "--formulation", "SimpLp,Exact").Exits(0);

        Assert.True(run["SimpLp"].Number("objective") > run["Exact"].Number("objective"));
        Near(2 * 10, run["SimpLp"].Number("realizedProfit"));
        // The exact plan pays 5 to sell 0.5, and so makes room to buy 4.
        Near(400 - 5, run["Exact"].Number("objective"));
        Near(400 - 5, run["Exact"].Number("realizedProfit"));
    }

    [Fact]
    public void Burned_energy_that_dwarfs_the_battery_is_named_and_not_drawn_to_scale()
    {
        // SimpLp takes in a net 3 an hour, of which a real battery would store 1.5.
        Trade([Header, "10,10,4,4,0.5,0.5"], Enumerable.Repeat(-10.0, 100), "--formulation", "SimpLp").Exits(0);

        Assert.Contains("off the scale, up to 160", Output("report.html"));
    }

    [Fact]
    public void Without_an_exact_formulation_the_overstatement_is_unknown()
    {
        var run = Trade([Header, "10,9,4,4,0.5,0.5"], [-100], "--formulation", "SimpLp").Exits(0);

        Assert.True(run["SimpLp"].IsNull("overstatement"));
        Assert.Contains("Add Exact to --formulation", Output("report.html"));
    }

    [Theory]
    [InlineData("MinEnergy", "1", 6 * 30 - 3 * 10)]
    [InlineData("SelfDischargePerHour", "0.5", 4 * 30 - 6 * 10)]
    [InlineData("FinalEnergy", "7", 3 * 30 - 6 * 10)]
    [InlineData("EndCondition", "AtLeastInitial", 6 * 30 - 6 * 10)]
    [InlineData("MaxCyclesPerDay", "6", 5 * 30 - 1 * 10)]
    [InlineData("MinStateOfCharge", "0.1", 6 * 30 - 3 * 10)]
    [InlineData("MaxStateOfCharge", "0.5", 5 * 30 - 1 * 10)]
    [InlineData("FinalStateOfCharge", "0.7", 3 * 30 - 6 * 10)]
    [InlineData("MaxCycles", "0.5", 5 * 30 - 1 * 10)]
    [InlineData("MaxRampPerHour", "4", 4 * 30)]
    public void A_parameter_in_the_file_takes_effect(string column, string value, double profit)
    {
        // Lossless, from 4 of 10, at up to 6 an hour: it buys at 10 and sells at 30.
        var run = Trade([$"{Header},{column}", $"10,4,6,6,1,1,{value}"], [10, 30], "--formulation", "Exact,ExactMilp,SimpLp").Exits(0);

        Assert.All(run.Results, result => Near(profit, result.Number("objective"), result.Text("formulation")!));
        Near(profit, run["Exact"].Number("realizedProfit"));
    }

    [Theory]
    [InlineData("15", 8 * (20 - 15), 8)]
    [InlineData("25", 0, 0)]
    public void Wear_is_charged_on_throughput(string cost, double profit, double sold)
    {
        var run = Trade([Header, "10,0,8,8,1,1"], [10, 30], "--throughput-cost", cost, "--formulation", "Exact").Exits(0);

        Near(profit, run["Exact"].Number("objective"));
        Near(profit, run["Exact"].Number("realizedProfit"));
        Near(sold, run["Exact"].Device().Numbers("discharge").Sum());
    }

    [Theory]
    [InlineData("12", "24", 6, 6 * (20 - 2 * 1 - 2 * 2))]
    [InlineData("120", "24", 1, 1 * (20 - 2 * 10 - 2 * 2))]
    public void Sizes_are_chosen_against_their_daily_costs(string energyCost, string powerCost, double rating, double profit)
    {
        // Two hours are a twelfth of a day. A unit of power earns 20, and needs two of capacity and one of each rating.
        string[] batteries = [Header + ",SizeEnergyFrom,SizeChargeFrom,SizeDischargeFrom,DurationHours", "20,0,6,8,1,1,2,0.5,0,2"];
        var exact = Trade(batteries, [10, 30], "--energy-cost", energyCost, "--power-cost", powerCost, "--formulation", "Exact").Exits(0)["Exact"];

        Near(profit, exact.Number("objective"));
        Near(rating, exact.Device().Number("chargeRating"));
        Near(rating, exact.Device().Number("dischargeRating"));
        Near(2 * rating, exact.Device().Number("energyCapacity"));
    }

    [Theory]
    [InlineData("--energy-cost", "SizeEnergyFrom")]
    [InlineData("--power-cost", "SizeChargeFrom")]
    public void A_cost_that_would_be_ignored_is_refused(string flag, string column) => Trade(flag, "3").IsRefused(flag, column);

    [Fact]
    public void Under_all_a_formulation_that_refuses_a_battery_is_shown_and_the_others_run()
    {
        string[] batteries = ["MaxEnergy,MaxCharge,MaxDischarge,RoundTripEfficiency,EndCondition", "10,6,6,1,Cyclic"];
        var run = Trade(batteries, [30, 10]).Exits(0);

        Assert.Equal("Refused", run["RobustLp"].Text("status"));
        Assert.True(run["RobustLp"].IsNull("objective"));
        Assert.All([run["RobustLp"].Text("message"), run.Error, Output("report.html")], text => Assert.Contains("cannot guarantee a Cyclic end", text));
        Assert.All(AllFormulations.Except(["RobustLp"]), formulation => Near(6 * 20, run[formulation].Number("objective"), formulation));

        Trade(batteries, [30, 10], "--formulation", "Exact,RobustLp").IsRefused("BESS011", "Cyclic");
    }

    [Fact]
    public void With_no_arguments_it_shows_every_LP_but_the_robust_one_overstating()
    {
        var run = Trade("--json").Exits(0);

        Assert.Equal(AllFormulations, run.Results.Select(result => result.Text("formulation")));
        Assert.All(["SimpLp", "NaAlLp", "RelaxLp", "ExtnLp", "HullLp"], formulation => Assert.True(run[formulation].Number("overstatement") > 1, formulation));
        Assert.All(run.Results, result => Assert.True(result.Number("realizedProfit") <= run["ExactMilp"].Number("objective") + 0.01));
    }
}
