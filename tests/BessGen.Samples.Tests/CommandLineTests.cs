using System.Globalization;

namespace BessGen.Samples.Tests;

public sealed class CommandLineTests : Workspace
{
    private static readonly string[] One = [Header, "10,9,4,4,0.5,0.5"];

    [Fact]
    public void The_JSON_has_the_documented_keys()
    {
        var run = Trade(["Name," + Header, "North,10,0,4,4,1,1", "South,10,0,2,2,1,1"], [10, 30], "--step-minutes", "30", "--formulation", "ExtnLp").Exits(0);

        var series = run.Json.GetProperty("series");
        Assert.Equal(1, run.Json.Number("schema"));
        Assert.Equal("price", series.Text("column"));
        Assert.Equal([10, 30], series.Numbers("values"));
        Assert.Equal([0.5, 0.5], series.Numbers("stepHours"));

        var result = Assert.Single(run.Results);
        Assert.Equal(("ExtnLp", "Optimal", true), (result.Text("formulation"), result.Text("status"), result.Flag("realizable")));
        Near(6 * 0.5 * 20, result.Number("objective"));
        Near(6 * 0.5 * 20, result.Number("bound"));
        Assert.True(result.Number("seconds") > 0);
        Assert.Equal(0, result.Number("simultaneousShare"));
        Assert.Equal(["North", "South"], result.Devices().Select(device => device.Text("name")));
        Assert.Equal([[4, 0], [0, 4], [2, 0]], new[] { "charge", "discharge", "energy" }.Select(key => result.Devices()[0].Numbers(key).Select(value => Math.Round(value, 6)).ToArray()));
        Assert.Equal(run.Output, Output("result.json"));
    }

    [Fact]
    public void The_run_says_what_it_read_and_the_schedules_keep_its_timestamps()
    {
        string prices = Write("dated.csv", "time,spot,load", "2024-05-01 12:00,10,1", "2024-05-01 12:15,30,2");
        var run = Trade("--batteries", Write("fleet.csv", Header, "10,0,4,4,1,1"), "--prices", prices, "--column", "spot", "--formulation", "SimpLp").Exits(0);

        Assert.All(["fleet.csv: 1 battery", "dated.csv", "\"spot\"", "2 steps of 15 min"], words => Assert.Contains(words, run.Output));
        Assert.Equal(
            [
                "formulation,battery,step,start,hours,price,charge,discharge,energy,simultaneous",
                "SimpLp,Battery 1,0,2024-05-01 12:00:00,0.25,10,4,0,1,false",
                "SimpLp,Battery 1,1,2024-05-01 12:15:00,0.25,30,0,4,0,false",
            ],
            File.ReadAllLines(Path.Combine(Out, "schedules.csv")));
    }

    [Theory]
    [InlineData("extn-lp", "ExtnLp")]
    [InlineData("Exact-MILP, EXACT,NaAl–LP", "ExactMilp Exact NaAlLp")]
    [InlineData("SimpLp,simp_lp", "SimpLp")]
    [InlineData("Paper,exact", "ExactMilp SimpLp NaAlLp RelaxLp ExtnLp Exact")]
    public void Formulations_are_named_in_any_spelling(string typed, string expected) =>
        Assert.Equal(expected.Split(' '), Trade(One, [1], "--formulation", typed).Exits(0).Results.Select(result => result.Text("formulation")));

    [Theory]
    [InlineData("--formulation Simple", "\"Simple\" is not a formulation")]
    [InlineData("--formulation 3", "\"3\" is not a formulation")]
    [InlineData("--formulation ExtnLp,", "\"\" is not a formulation")]
    [InlineData("--formulation", "--formulation")]
    [InlineData("--gap -1", "--gap needs a number")]
    [InlineData("--gap NaN", "--gap needs a number")]
    [InlineData("--gap 0,001", "decimal point")]
    [InlineData("--time-limit 0", "--time-limit needs a number above 0")]
    [InlineData("--step-minutes 0", "--step-minutes")]
    [InlineData("--solver nonesuch", "nonesuch")]
    [InlineData("--solver glop --formulation ExactMilp", "BESS101")]
    [InlineData("--colour red", "\"--colour\" is not a flag")]
    [InlineData("--column price", "--column says how to read a file")]
    [InlineData("--prices absent.csv", "absent.csv")]
    [InlineData("--batteries b.csv", "--prices is missing")]
    [InlineData("--batteries absent.csv --prices p.csv", "absent.csv")]
    public void A_bad_command_line_is_refused_with_its_cause(string args, string cause)
    {
        Assert.DoesNotContain("Profit", Trade(args.Split(' ')).IsRefused(cause).Output);
        Assert.Contains(cause, Trade(["--json", .. args.Split(' ')]).IsRefused(cause).Json.Text("error"));
        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public void A_bad_file_is_refused_with_its_line_and_column()
    {
        Track([Header, "10,5,4,4,1,1", "10,5,4,4,1.2,1"], [1]).IsRefused("batteries.csv", "line 3", "ChargeEfficiency", "1.2");
        Track("--batteries", Write("b.csv", One), "--signal", Write("s.csv", "signal", "1", "2", "oops", "4")).IsRefused("s.csv", "line 4", "signal", "oops");
    }

    [Fact]
    public void A_marker_for_missing_data_is_refused() => Track(One, [1, 2, 9.97e36]).IsRefused("signal.csv", "hour 2", "9.97e36");

    [Fact]
    public void An_output_folder_that_is_a_file_is_refused_before_solving() =>
        Assert.Empty(Trade("--out", Path.Combine(Write("taken", "text"), "below")).IsRefused("--out", "is a file").Output);

    [Fact]
    public void Under_all_an_LP_solver_runs_the_LPs_and_refuses_the_MILPs()
    {
        var run = Trade(One, [-100], "--solver", "glop").Exits(0);

        Assert.Equal("Refused", run["ExactMilp"].Text("status"));
        Near(350, run["SimpLp"].Number("objective"));
    }

    [Fact]
    public void Without_a_solution_it_exits_with_1_prints_nulls_and_keeps_the_earlier_result()
    {
        Trade(One, [-100]).Exits(0);
        var before = Outputs();

        var run = Trade([Header + ",FinalEnergy", "10,0,1,1,1,1,9"], [1, 2], "--formulation", "Exact,SimpLp").Exits(1);

        Assert.Equal(["Infeasible", "Infeasible"], run.Results.Select(result => result.Text("status")));
        Assert.All(run.Results, result =>
        {
            Assert.All(["objective", "bound", "simultaneousShare", "realizable"], key => Assert.True(result.IsNull(key), key));
            Assert.Empty(result.Devices());
        });
        Assert.All(["BESS010", "Battery 1"], word => Assert.Contains(word, run.Error));
        Assert.Equal(before, Outputs());
    }

    [Fact]
    public void Numbers_are_the_same_in_every_culture()
    {
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "¦", NumberGroupSeparator = "¦", NegativeSign = "¦" } };
        try
        {
            var run = Trade("--gap", "0.001", "--window", "7.5", "--formulation", "Exact,SimpLp").Exits(0);
            Assert.All(Outputs().Values.Append(run.Output), text => Assert.DoesNotContain('¦', text));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [InlineData("<script>alert(1)</script>", "&lt;script&gt;alert(1)&lt;/script&gt;", ",<script>alert(1)</script>,")]
    [InlineData("=1+1", ">=1+1<", ",'=1+1,")]
    [InlineData("[red]a & b", "[red]a &amp; b", ",[red]a & b,")]
    public void Names_stay_text(string name, string inHtml, string inCsv)
    {
        string batteries = Write("b.csv", "Name," + Header, $"{name},10,9,4,4,0.5,0.5"), signal = Write("s.csv", name, "-5", "1");
        var run = Track("--batteries", batteries, "--signal", signal, "--formulation", "SimpLp").Exits(0);

        Assert.Contains(name, run.Output);
        Assert.Contains(inHtml, Output("report.html"));
        Assert.DoesNotContain("<script", Output("report.html"));
        Assert.Contains(inCsv, Output("schedules.csv"));
        Assert.Equal(name, (run with { Output = Output("result.json") })["SimpLp"].Device().Text("name"));
    }
}
