using BessGen.Studies.Files;

namespace BessGen.Samples.Tests;

/// <summary>The optima of an independent implementation, through the command line, in every formulation.</summary>
public sealed class ReferenceTests : Workspace
{
    // Far more than any row needs. It turns a search that stalls into a failure.
    private const string Patience = "180";

    private static readonly Lazy<PaperData> Paper = new(() => PaperData.Read(Folders.InShared("data/pozo")));

    public static TheoryData<string> Rows(string file) =>
        Folders.SkipReason is null ? [.. File.ReadLines(Folders.InShared($"reference/{file}")).Skip(1).Distinct()] : ["skipped"];

    [SharedTheory]
    [MemberData(nameof(Rows), "tracking.csv")]
    public void Tracking_reaches_the_reference_optima(string row)
    {
        string[] cells = row.Split(','), batteries = Batteries(cells[0]);
        var profile = Paper.Value.Profiles[(int)Number(cells[1]) - 1].Values;
        var signal = Paper.Value.Demand.Zip(profile, (demand, share) => (batteries.Length - 1) * (demand - 35 * share));

        Check("tracking.csv", cells, Track(batteries, signal, "--step-minutes", cells[2], "--time-limit", Patience));
    }

    [SharedTheory]
    [MemberData(nameof(Rows), "arbitrage.csv")]
    public void Arbitrage_reaches_the_reference_profits(string row)
    {
        string[] cells = row.Split(',');

        Check("arbitrage.csv", cells, Trade(
            "--json", "--batteries", Write("batteries.csv", Batteries(cells[0])),
            "--prices", Folders.InShared("data/prices/dk1_negative_days.xlsx"), "--column", cells[1], "--step-minutes", cells[2], "--time-limit", Patience));
    }

    private static string[] Batteries(string rows)
    {
        string[] lines = File.ReadAllLines(Folders.InShared("data/pozo/ESS_data_SPTP.csv"));
        return [lines[0], .. rows.Split('+').Select(row => lines[(int)Number(row)])];
    }

    private static void Check(string file, string[] cells, Run run)
    {
        run.Exits(0);
        var expected = File.ReadLines(Folders.InShared($"reference/{file}")).First().Split(',').Zip(cells).ToDictionary();
        foreach (string formulation in AllFormulations)
        {
            bool isExact = formulation is "Exact" or "ExactMilp" or "TightMilp";
            var result = run[formulation];
            Assert.True(result.Text("status") == "Optimal", $"{formulation} is {result.Text("status")}");
            Near(Number(expected[isExact ? "ExactMilp" : formulation]), result.Number("objective"), formulation);
            Assert.True(!isExact || result.Number("simultaneousShare") == 0, $"{formulation} has simultaneous steps");
            Assert.True(!(isExact || formulation == "RobustLp") || result.Flag("realizable"), $"{formulation} is not realizable");
        }
    }
}
