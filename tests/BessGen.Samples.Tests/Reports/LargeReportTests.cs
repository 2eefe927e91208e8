using System.Text.RegularExpressions;

namespace BessGen.Samples.Tests;

public sealed class LargeReportTests : Workspace
{
    [Fact]
    public void A_large_fleet_is_summed_up_and_not_listed()
    {
        Trade([Header, .. Enumerable.Repeat("10,5,4,4,0.9,0.9", 1000)], [10, 30], "--formulation", "SimpLp", "--connection", "100").Exits(0);

        string page = Output("report.html");
        Assert.InRange(page.Length, 1, 50_000);
        Assert.Contains("Stored energy: the whole fleet", page);
        Assert.Matches(@"All 1,000</td><td[^>]*>10,000\.00<", page);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false, "--time-limit", "5")]
    [InlineData(false, "--formulation", "ExactMilp")]
    public void A_large_run_of_every_formulation_first_names_the_fast_one(bool isWarned, params string[] flags)
    {
        string prices = Write("prices.csv", Enumerable.Repeat("10", 3000).Prepend("price"));

        var run = Invoke(Arbitrage.SolveCommand.Create(), ["--json", "--prices", prices, .. flags], new CancellationToken(canceled: true));

        Assert.Contains("3,000 steps", run.Error);
        Assert.Equal(isWarned, run.Error.Contains("ExactMilp and TightMilp can take very long"));
    }

    [Fact]
    public void A_long_horizon_keeps_its_usual_prices_readable_and_looks_closer_at_its_busiest_day()
    {
        // Twenty days of five minutes, at a flat price but for a small swing each hour and one spike on the eighth day.
        var prices = Enumerable.Range(0, 20 * 288).Select(t => t == 7 * 288 + 100 ? 15_000.0 : 50 + t / 12 % 2);

        Trade([Header, "10,0,4,4,0.9,0.9"], prices, "--step-minutes", "5", "--formulation", "SimpLp").Exits(0);

        string page = Output("report.html");
        Assert.InRange(page.Length, 1, 100_000);
        Assert.Contains("Peaks are off the scale: from 50 to 15,000", page);
        Assert.Contains("Sales less purchases, so far", page);
        Assert.Matches(new Regex("Close-up.*>168<.*>192<", RegexOptions.Singleline), page);
    }
}
