using System.CommandLine;
using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using static BessGen.Samples.Tests.Triangle;

namespace BessGen.Samples.Tests;

public class MatpowerCommandTests : Workspace
{
    private const string Columns = "Name,Bus,MaxEnergy,MaxCharge,MaxDischarge,RoundTripEfficiency";

    // Loads of 75, 105, 120 and 150 for 6 hours each. Up to 120 the cheap generator serves all.
    private const double DayCost = 6 * (10 * (75 + 105 + 120) + Cost);

    // The battery takes in 120 / 0.9 at a price of 10, and gives out 120 × 0.9 at 50.
    private const double Saving = 120 * 0.9 * 50 - 120 / 0.9 * 10;

    private static readonly string Case = Example("three-bus.m");
    private static readonly string[] Study = ["--case", Case, "--load", Example("load.csv"), "--batteries", Example("batteries.csv")];

    [Fact]
    public void A_file_alone_gives_the_cost_of_one_hour_and_its_prices()
    {
        var run = Invoke(Tep.SolveCommand.Create(), ["--json", "--case", Case]).Exits(0);

        Assert.All(AllFormulations, name => Near(Cost, run[name].Number("objective")));
        var last = run["Exact"].GetProperty("prices")[2];
        Assert.Equal(("3", 50), (last.Text("bus"), Math.Round(last.Numbers("values").Single(), 6)));
        Assert.Contains("from 10 at bus 1 to 50 at bus 3", run.Error);
        Assert.Contains("from 10 at bus 1 to 50 at bus 3", Output("report.html"));
        Assert.Contains("Exact,One hour,price,3,0,", Output("dispatch.csv"));
    }

    [Fact]
    public void A_battery_behind_the_full_line_saves_the_difference_in_price()
    {
        var result = Solve(Study).Exits(0)["Exact"];

        Near(DayCost - Saving, result.Number("objective"));
        Assert.Equal("3", result.GetProperty("storage")[0].Text("bus"));
    }

    [Fact]
    public void With_quadratic_costs_a_battery_evens_out_the_load_and_the_price()
    {
        // Loads of 40 and 80 become 60 twice. The slope of 0.1·p² + 10·p is then 22.
        string path = Write("case.m", With(CheapCost, "2 0 0 3 0.1 10 0"));
        string[] files = ["--load", Write("load.csv", "load", "40", "80"), "--batteries", Write("fleet.csv", Columns, "A,3,100,50,50,1")];

        var run = Solve(["--case", path, .. files, "--load-as", "total", "--formulation", "ExactMilp,SimpLp"]).Exits(0);

        Assert.Equal(3, run.Results.Length);
        Assert.All(run.Results, result =>
        {
            Near(2 * (0.1 * 60 * 60 + 10 * 60), result.Number("objective"));
            Assert.All(result.GetProperty("prices")[2].Numbers("values"), price => Assert.Equal(22, price, 0.005));
        });
    }

    [Fact]
    public void A_row_of_the_batteries_file_keeps_its_budget_of_cycles()
    {
        string fleet = Write("fleet.csv", Columns + ",InitialEnergy,MaxCycles", "Town,3,120,20,20,0.81,0,0.5");

        var run = Solve("--case", Case, "--load", Example("load.csv"), "--batteries", fleet).Exits(0);

        Near(DayCost - Saving / 2, run["Exact"].Number("objective"));
    }

    [Theory]
    [InlineData("shape", "20;40", 10 * 75 + Cost)]
    [InlineData("factor", "0.2;0.4", 10 * (30 + 60))]
    [InlineData("total", "20;40", 10 * (20 + 40))]
    public void A_profile_is_a_shape_a_factor_or_the_total(string meaning, string values, double costOfHours)
    {
        string load = Write("load.csv", values.Split(';').Select(value => $"9,{value}").Prepend("wind,demand"));

        var run = Solve("--case", Case, "--load", load, "--column", "demand", "--step-minutes", "30", "--load-as", meaning).Exits(0);

        Near(costOfHours / 2, run["Exact"].Number("objective"));
        Assert.Contains($"--load-as {meaning}", run.Error);
    }

    [Fact]
    public void A_shunt_does_not_follow_the_profile_and_a_negative_load_does()
    {
        string path = Write("case.m", With(Bus3, "3 1 100 0 10 0").With(Bus2, "2 2 -40 0 0 0"));

        var run = Solve("--case", path, "--load", Write("load.csv", "load", "1", "2")).Exits(0);

        Near(10 * (50 + 10 - 20 + 100 + 10 - 40), run["Exact"].Number("objective"));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("--objective total", Cost)]
    [InlineData("--weight 1", Cost)]
    [InlineData("--weight 10", 5000 + 10 * 1500)]
    [InlineData("--weight 10 --objective investment", 0)]
    public void A_candidate_is_built_to_save_cost_only_where_operation_counts(string flags, double objective)
    {
        string path = Write("case.m", Triangle.Text, $"mpc.ne_branch = [{Direct} 5000];");

        var run = Solve(["--case", path, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Exits(0);

        Near(objective, run["Exact"].Number("objective"));
        Assert.Equal(objective == 0, run["Exact"].IsNull("prices"));
        Assert.Equal(objective == 0, run.Error.Contains("Only investment counts"));
    }

    [Theory]
    [InlineData(false, "", "1 h of operation.", false)]
    [InlineData(true, "", "building alone.", true)]
    [InlineData(true, "--objective investment", "building alone.", false)]
    [InlineData(true, "--objective total", "building plus that of 1 h of operation.", true)]
    [InlineData(true, "--weight 8760", "building plus that of 8,760 h of operation.", false)]
    public void The_run_says_what_it_minimised(bool hasCandidate, string flags, string cost, bool namesWeight)
    {
        string path = Write("case.m", Triangle.Text, hasCandidate ? $"mpc.ne_branch = [{Direct} 5000];" : "");

        var run = Solve(["--case", path, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Exits(0);

        string[] places = [run.Error, Output("report.html"), run.Json.GetProperty("notes")[0].GetString()!];
        Assert.All(places, text => Assert.Contains($"The plan minimises the cost of {cost}", text));
        Assert.Equal(namesWeight, run.Error.Contains("--weight N"));
    }

    [Theory]
    [InlineData("MaxEnergy,MaxCharge,MaxDischarge,RoundTripEfficiency", "9,1,1,0.9", "No Bus column")]
    [InlineData(Columns, "A,3,9,1,1,0.9\nB,7,9,1,1,0.9", "line 3, column \"Bus\": B: unknown bus \"7\"")]
    [InlineData(Columns, "A,3,9,1,1,0.9\nB,,9,1,1,0.9", "line 3, column \"Bus\": B: the bus is missing")]
    public void A_battery_needs_a_bus_of_the_case(string header, string rows, string message) =>
        Solve("--case", Case, "--batteries", Write("fleet.csv", header, rows)).IsRefused("fleet.csv", message);

    [Fact]
    public void Batteries_join_those_of_a_JSON_case()
    {
        string[] args = ["--case", Write("case.json", TepCaseFileTests.Sound), "--batteries"];

        var devices = Solve([.. args, Write("fleet.csv", Columns, "T,a,9,1,1,0.9")]).Exits(0)["Exact"].Devices();

        Assert.Equal(["S", "T"], devices.Select(device => device.Text("name")));
        Solve([.. args, Write("fleet.csv", Columns, "S,a,9,1,1,0.9")]).IsRefused("line 2", "already has a battery named \"S\"");
    }

    [Fact]
    public void A_bus_may_come_with_decimals() =>
        Solve("--case", Case, "--batteries", Write("fleet.csv", Columns, "A,3.0,9,1,1,0.9")).Exits(0);

    [Theory]
    [InlineData("1,-2", "hour 1 is -2")]
    [InlineData("0,0", "no shape")]
    public void A_profile_that_is_no_load_is_refused(string values, string message) =>
        Solve("--case", Case, "--load", Write("load.csv", ["load", .. values.Split(',')])).IsRefused("load.csv", message);

    [Fact]
    public void A_flag_that_would_do_nothing_is_refused()
    {
        Solve("--case", Case, "--dc-model", "ac").IsRefused("must be matpower or powermodels");
        Solve("--case", Case, "--column", "load").IsRefused("--column", "needs --load");
        Solve("--case", Example("two-towns.json"), "--load", Example("load.csv")).IsRefused("--load needs a MATPOWER file");
        Solve("--dc-model", "matpower").IsRefused("--dc-model needs a MATPOWER file");
    }

    [Fact]
    public void A_long_profile_cannot_ask_for_a_model_beyond_memory()
    {
        string buses = string.Concat(Enumerable.Range(4, 10_000).Select(id => $"{id} 1 1 0 0 0 1 1 0 230 1 1.1 0.9;"));

        Solve("--case", Write("case.m", With(Bus3, buses + Bus3)), "--load", Write("load.csv", ["load", .. Enumerable.Repeat("1", 8760)]))
            .IsRefused("8,760 steps", "the limit is 20,000,000");
    }

    [Fact]
    public void A_converted_study_has_the_same_optimum()
    {
        Convert([.. Study, "--out", Out]).Exits(0);
        string printed = Write("printed.json", Convert([.. Study, "--json"]).Exits(0).Output);

        foreach (string path in new[] { Path.Combine(Out, "three-bus.json"), printed })
            Near(DayCost - Saving, Solve("--case", path).Exits(0)["Exact"].Number("objective"));
    }

    [Fact]
    public void Converting_again_keeps_an_edited_file()
    {
        string path = Path.Combine(Root, "mine.json");
        Convert("--case", Case, "--out", path).Exits(0);
        Convert("--case", Case, "--out", path).Exits(0);
        File.AppendAllText(path, "// edited");

        Convert("--case", Case, "--out", path).IsRefused("mine.json", "--force");
        Assert.EndsWith("// edited", File.ReadAllText(path));
        Convert("--case", Case, "--out", path, "--force").Exits(0);
        Assert.DoesNotContain("edited", File.ReadAllText(path));
        Convert("--out", path).IsRefused("--case is missing");
    }

    private static Run Convert(params string[] args)
    {
        using StringWriter output = new(), error = new();
        int code = CommandLineApp.Run(new RootCommand { CaseCommands.Convert() }, ["convert", .. args], output, error);
        return new Run(code, output.ToString(), error.ToString());
    }

    private Run Solve(params string[] args) => Invoke(Tep.SolveCommand.Create(), ["--json", "--formulation", "Exact", .. args]);
}
