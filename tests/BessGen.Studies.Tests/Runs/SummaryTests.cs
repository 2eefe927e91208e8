using System.Text.Json;
using BessGen.Studies.Runs;

namespace BessGen.Studies.Tests.Runs;

public sealed class SummaryTests : IDisposable
{
    private readonly ToyStudy toy = new();

    public void Dispose() => toy.Dispose();

    [Theory]
    [InlineData("SimpLp,ExactMilp")]
    [InlineData("SimpLp,Exact")]
    [InlineData("SimpLp,Exact,ExactMilp")]
    public void A_relative_score_is_a_ratio_of_means(string formulations)
    {
        toy.Solve = (key, method) => ToyStudy.Solved(key.Number + (method.IsExact ? 1 : 0));

        var row = toy.Study($"--formulation {formulations}").Rows[0];

        Assert.Equal((1 + 2 + 3 + 4.0) / (2 + 3 + 4 + 5), row.GetProperty("relativeCost").GetDouble(), 1e-12);
        Assert.Equal(2.5, row.GetProperty("cost").GetDouble());
    }

    [Fact]
    public void A_baseline_that_ran_out_of_time_gives_way_to_a_better_exact_solution()
    {
        toy.Solve = (_, method) => method.IsExact
            ? new(SolutionStatus.Feasible, StopReason.TimeLimit, method.IsExactSolve ? 10 : 20, 0, [])
            : ToyStudy.Solved(5);

        var rows = toy.Study("--formulation ExactMilp,Exact,SimpLp --fleet 1").Rows;

        Assert.Equal([2, 1, 0.5], rows.Select(row => row.GetProperty("relativeCost").GetDouble()));
    }

    [Fact]
    public void Without_an_exact_formulation_there_is_no_relative_score()
    {
        var run = toy.Study("--formulation SimpLp");

        Assert.Equal(JsonValueKind.Null, run.Rows[0].GetProperty("relativeCost").ValueKind);
        Assert.Contains("needs Exact or ExactMilp", run.Error);
    }

    [Fact]
    public void Solves_at_the_time_limit_are_counted_and_shown()
    {
        toy.Solve = (key, method) => (key.Number, method.IsExact) switch
        {
            (1, true) => new(SolutionStatus.NotSolved, StopReason.TimeLimit, null, null, []),
            (2, true) => new(SolutionStatus.Feasible, StopReason.TimeLimit, 16, double.NegativeInfinity, []),
            (_, true) => ToyStudy.Solved(10),
            _ => ToyStudy.Solved(key.Number),
        };

        var run = toy.Study("--formulation ExactMilp,SimpLp --fleet 1 --time-limit 9");
        double[] Figures(int row, params string[] keys) => [.. keys.Select(key => run.Rows[row].GetProperty(key).GetDouble())];

        Assert.Equal(0, run.Code);
        Assert.Equal([4, 2, 2, 1, 12], Figures(0, "instances", "optimal", "timeLimited", "noSolution", "cost"));
        Assert.Equal([4, 3, (2 + 3 + 4) / 36.0], Figures(1, "instances", "compared", "relativeCost"));
        Assert.Equal(0.5, run.Json.GetProperty("curves")[0].GetProperty("solvedShare").EnumerateArray().Last().GetDouble());
        Assert.Contains("2 solves stopped at the time limit", File.ReadAllText(toy.In("report.html")));
        Assert.Equal("1,1,ExactMilp,NotSolved,true,,,,,", toy.SolvesWithoutTimes()[1]);
    }

    [Fact]
    public void A_study_in_which_nothing_has_a_solution_exits_with_1()
    {
        toy.Solve = (_, _) => new(SolutionStatus.Infeasible, StopReason.None, null, null, []);

        var run = toy.Study();

        Assert.Equal(1, run.Code);
        Assert.Equal(JsonValueKind.Null, run.Rows[0].GetProperty("simultaneousShare").ValueKind);
    }

    [Fact]
    public void The_papers_figure_stands_beside_ours_where_it_has_one()
    {
        var run = toy.Study("--formulation SimpLp");

        Assert.Equal(0.4042, run.Rows[0].GetProperty("paperSimultaneousShare").GetDouble());
        Assert.Equal(JsonValueKind.Null, run.Rows[1].GetProperty("paperSimultaneousShare").ValueKind);
        Assert.Contains("(40.42 %)", File.ReadAllText(toy.In("report.html")));
        Assert.EndsWith(",0.4042", File.ReadAllLines(toy.In("study.csv"))[1]);
    }

    [Fact]
    public void Exact_is_shown_beside_the_papers_exact_model_but_not_beside_its_time()
    {
        var paper = new PaperTable("Table I", "").With("curtailment", 1, (Formulation.ExactMilp, [4.5m])).With(PaperTable.Seconds, 1, (Formulation.ExactMilp, [2]));

        Assert.Equal((4.5, null), (paper.Find("curtailment", "Exact", 1), paper.Find(PaperTable.Seconds, "Exact", 1)));
    }

    [Fact]
    public void A_curve_rises_at_each_time_to_within_its_bin()
    {
        var times = new SolveTimes();
        foreach (double seconds in new[] { 30, 0.002, 0.5, 0.002 })
            times.Add(new() { Formulation = "SimpLp", Status = SolutionStatus.Optimal, TimeLimited = false, Seconds = seconds });

        Assert.Equal([0.5, 0.75, 1], times.Curve().Select(point => point.Share));
        Assert.All(times.Curve().Zip([0.002, 0.5, 30]), pair => Assert.InRange(pair.First.Seconds / pair.Second, 1, 1.06));
    }
}
