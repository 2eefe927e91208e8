namespace BessGen.Samples.Tests;

public sealed class TrackingTests : Workspace
{
    [Fact]
    public void A_full_battery_absorbs_power_only_in_the_loose_LPs()
    {
        // Full, with both efficiencies 0.5, it keeps its energy where d = c/4, and so absorbs 3c/4.
        // SimpLp takes c = 4 and absorbs 3. RelaxLp needs c + d ≤ 4, takes c = 3.2 and absorbs 2.4. The rest absorb nothing.
        var run = Track([Header, "10,10,4,4,0.5,0.5"], [-5]).Exits(0);

        foreach (var (formulation, error) in new[] { ("SimpLp", 2), ("RelaxLp", 2.6), ("ExtnLp", 5), ("ExactMilp", 5), ("Exact", 5) })
        {
            Near(error * error, run[formulation].Number("objective"), formulation);
            Near(error, run[formulation].Number("rmse"), formulation);
            Assert.Equal(error == 5, run[formulation].Flag("realizable"));
            Assert.Equal(error == 5 ? 0 : 1, run[formulation].Number("simultaneousShare"));
        }
    }

    [Theory]
    [InlineData("60", 2 * 3.0 * 3)]
    [InlineData("30", 2 * 1.0 * 1)]
    public void A_fleet_spreads_its_shortfall_evenly(string minutes, double expected)
    {
        // The fleet holds 4, and is asked for 5 in each of two steps.
        var run = Track([Header, "10,1,9,9,1,1", "10,3,9,9,1,1"], [5, 5], "--step-minutes", minutes).Exits(0);

        Assert.All(AllFormulations, formulation => Near(expected, run[formulation].Number("objective"), formulation));
        Near(Math.Sqrt(expected / 2), run["Exact"].Number("rmse"));
    }

    [Fact]
    public void An_end_condition_in_the_file_is_kept()
    {
        var run = Track([Header + ",FinalEnergy", "10,5,9,9,1,1,5"], [4, 2], "--formulation", "Exact").Exits(0);

        // The net energy must be 0, so each step misses by the mean of the signal.
        Near(2 * 3 * 3, run["Exact"].Number("objective"));
    }

    [Fact]
    public void With_no_arguments_it_compares_every_formulation_and_writes_the_report()
    {
        var run = Track().Exits(0);

        Assert.All([.. AllFormulations, "RMSE", "Simultaneous steps", "Realizable", "Time", "built-in", "24 steps of 1 h"], word => Assert.Contains(word, run.Output));
        Assert.Equal(["dispatch.svg", "report.html", "result.json", "schedules.csv", "summary.csv"], Outputs().Keys.Order());
        Assert.All(["Signal and dispatch: SimpLp", "Stored energy: Depot", "Limits", "Charging and discharging at once"], words => Assert.Contains(words, Output("report.html")));

        var saved = run with { Output = Output("result.json") };
        string[] tightestFirst = ["Exact", "ExtnLp", "RelaxLp", "SimpLp"];
        double[] errors = [.. tightestFirst.Select(formulation => saved[formulation].Number("objective"))];
        Assert.All(errors.Zip(errors.Skip(1)), pair => Assert.True(pair.First > pair.Second + 0.1, "The built-in day should tell the formulations apart."));
    }
}
