using System.Text.Json;
using BessGen.Studies.Networks;
using BessGen.Studies.Runs;
using BessGen.Studies.Synthetic;
using Spt.Study;
using Tep.Study;

namespace BessGen.Samples.Tests;

public class StudyTests : Workspace
{
    [Fact]
    public void The_tracking_study_orders_the_relaxations_as_their_feasible_sets_nest()
    {
        var rows = Rows(Invoke(StudyCommands.Study(TrackingStudy.Problem), ["study", "--json", "--out", Out, "--instances", "4", "--fleet", "1"]));

        Assert.Equal(["ExactMilp", "SimpLp", "NaAlLp", "RelaxLp", "ExtnLp"], rows.Select(row => row.Text("formulation")));
        Assert.All(rows, row => Assert.Equal((1, 4), (row.Number("fleet"), row.Number("instances"))));
        Assert.Equal((0, 1), (rows[0].Number("simultaneousShare"), rows[0].Number("relativeRmse")));
        double[] chain = [.. new[] { 1, 3, 4, 0 }.Select(i => rows[i].Number("relativeRmse"))];
        Assert.Equal(chain.Order(), chain);
        Assert.Equal((0.4042, 0.85, 0.0008), (rows[1].Number("paperSimultaneousShare"), rows[1].Number("paperRelativeRmse"), rows[1].Number("paperSeconds")));
    }

    [Fact]
    public void A_solver_that_cannot_do_the_study_is_refused_before_anything_is_stored()
    {
        Invoke(StudyCommands.Study(ExpansionStudy.Problem), ["study", "--out", Out, "--days", "1", "--solver", "glop"]).IsRefused("BESS101");

        Assert.False(Directory.Exists(Out));
    }

    [Fact]
    public void A_real_solve_at_its_time_limit_is_counted()
    {
        var row = Rows(Invoke(StudyCommands.Study(ExpansionStudy.Problem),
            ["study", "--json", "--out", Out, "--instances", "2", "--fleet", "3", "--formulation", "ExactMilp", "--time-limit", "0.001"])).Single();

        Assert.Equal((2, 2, 0), (row.Number("instances"), row.Number("timeLimited"), row.Number("optimal")));
    }

    // These files were written by version 1 of the format. Never regenerate them: add new ones beside them.
    [Theory]
    [InlineData("spt", "--instances 3 --fleet 1-2 --formulation ExactMilp,SimpLp,ExtnLp --gap 1e-6")]
    [InlineData("tep", "--instances 3 --fleet 1-2 --formulation ExactMilp,SimpLp,ExtnLp --gap 1e-6 --days 4")]
    public void A_stored_study_still_opens_and_resumes_with_the_instances_it_began_with(string name, string flags)
    {
        var problem = name == "spt" ? TrackingStudy.Problem : ExpansionStudy.Problem;
        string[] stored = File.ReadAllLines(Path.Combine(Folders.Repo, "tests", "BessGen.Samples.Tests", "Studies", $"{name}-version-1.jsonl"));
        var solves = stored.Skip(1).Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .SelectMany(line => line.GetProperty("solves").EnumerateArray().Select(solve => (Fleet: line.Number("fleet"), Solve: solve)))
            .ToLookup(pair => (pair.Fleet, pair.Solve.Text("formulation")), pair => pair.Solve.GetProperty("measures").Number(problem.Score.Key));

        var opened = Rows(Invoke(StudyCommands.Merge(problem), ["merge", Write("results.jsonl", stored), "--json", "--out", Out]));
        Write("results.jsonl", stored[..3]);
        var resumed = Rows(Invoke(StudyCommands.Study(problem), ["study", .. flags.Split(' '), "--time-limit", "1e9", "--json", "--out", Root]));

        Assert.Equal((6, 6), (opened.Length, resumed.Length));
        Assert.All(opened.Concat(resumed), row => Near(solves[(row.Number("fleet"), row.Text("formulation"))].Average(), row.Number(problem.Score.Key)));
    }

    [SharedFact]
    public void A_TEP_instance_has_the_network_of_the_reference_case()
    {
        var data = StudyData.Read(Folders.InShared("data/pozo"));
        var reference = CaseFile.Read(Folders.InShared("reference/tep/three-node-50-days.json"));

        var drawn = ThreeNodeCase.Draw(data, new(Seed: 1, Fleet: 4, Number: 1));

        Assert.Equal(reference.Lines, drawn.Lines);
        Assert.Equal(reference.Generators, drawn.Generators);
        Assert.Equal((reference.SheddingCost, reference.CurtailmentCost), (drawn.SheddingCost, drawn.CurtailmentCost));
        Assert.Equal(reference.Days.Select(day => day.Weight), drawn.Days.Select(day => day.Weight));
        Assert.Equal(reference.Days[0].Demand[2], drawn.Days[0].Demand[2]);
        Assert.Equal([2, 2, 2, 2], drawn.Storage.Select(storage => storage.Bus));
        Assert.All(reference.Days[0].Renewable.Values.Concat(drawn.Days[0].Renewable.Values), wind =>
            Assert.Contains(data.Wind, profile => profile.Values.Zip(wind).All(pair => Math.Abs(10 * pair.First - pair.Second) < 1e-9)));
    }

    [SharedFact]
    public void An_SPT_signal_is_the_fleet_size_times_the_demand_less_a_profile()
    {
        var data = StudyData.Read(Folders.InShared("data/pozo"));

        var (fleet, signal) = TrackingStudy.Draw(data, new(Seed: 1, Fleet: 3, Number: 1));

        Assert.Equal(3, fleet.Distinct().Count());
        Assert.Contains(data.Profiles, profile => Enumerable.Range(0, 24).All(t => Math.Abs(signal[t] / 3 + 35 * profile.Values[t] - data.Demand[t]) < 1e-9));
    }

    private static JsonElement[] Rows(Run run) => [.. run.Exits(0).Json.GetProperty("rows").EnumerateArray()];
}
