using System.CommandLine;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;

namespace BessGen.Samples.Tests;

/// <summary>Exit codes and saving, with outcomes that real solvers give only by the clock.</summary>
public sealed class ComparisonTests : Workspace
{
    private static readonly Outcome Solved = new(SolutionStatus.Optimal, StopReason.None, 5, 5, []);

    [Fact]
    public void A_method_that_runs_out_of_time_fails_the_run_and_the_rest_is_saved_apart()
    {
        Compare("all", _ => Solved, "good").Exits(0);

        var run = Compare("all", method => method.Name == "ExactMilp" ? Outcome.None(SolutionStatus.NotSolved, StopReason.TimeLimit) : Solved, "later").Exits(1);

        Assert.Equal(("NotSolved", "TimeLimit"), (run["ExactMilp"].Text("status"), run["ExactMilp"].Text("stopReason")));
        Assert.Contains("ExactMilp: The time limit was reached before a solution was found.", run.Error);
        Assert.Equal(("good", "later"), (Output("own.txt"), Output("partial/own.txt")));
    }

    [Fact]
    public void An_unproven_solution_counts_as_solved_and_shows_its_bound()
    {
        var run = Compare("Exact", _ => new(SolutionStatus.Feasible, StopReason.TimeLimit, 5, 7, [])).Exits(0);

        Assert.Equal(("Feasible", 7), (run["Exact"].Text("status"), run["Exact"].Number("bound")));
        Assert.Contains("before the solution was proven optimal", run.Error);
    }

    [Fact]
    public void An_answer_that_failed_its_check_says_why()
    {
        var failed = Outcome.None(SolutionStatus.NotSolved, StopReason.SolverFailed) with { Reason = "row \"cost\" is broken" };

        var run = Compare("Exact", _ => failed).Exits(1);

        Assert.Equal("The solver failed before a solution was found. The cause: row \"cost\" is broken.", run["Exact"].Text("message"));
    }

    [Fact]
    public void The_reference_is_a_finished_exact_result_or_else_the_nearest_to_its_bound()
    {
        static MethodResult Stopped(Method method, double? bound) => new(method, new(SolutionStatus.Feasible, StopReason.TimeLimit, 5, bound, []), 1, null);
        MethodResult[] results =
            [new(Method.Of(Formulation.SimpLp), Solved, 1, null), Stopped(Method.Of(Formulation.ExactMilp), null), Stopped(Method.Exact, 4)];

        Assert.Same(results[2], Comparison.Reference(results));
        Assert.Same(Solved, Comparison.Reference([.. results, new(Method.Of(Formulation.TightMilp), Solved, 1, null)])?.Outcome);
    }

    [Theory]
    [InlineData("all", "RobustLp", 0)]
    [InlineData("Exact,RobustLp", "RobustLp", 1)]
    [InlineData("all", "Exact", 1)]
    public void An_infeasible_restriction_fails_the_run_only_when_asked_for_by_name(string names, string infeasible, int code) =>
        Compare(names, method => method.Name == infeasible ? Outcome.None(SolutionStatus.Infeasible) : Solved).Exits(code);

    [Fact]
    public void An_interrupted_run_reports_what_it_has_and_replaces_nothing()
    {
        using var stop = new CancellationTokenSource();
        var run = Compare("SimpLp,Exact", _ =>
        {
            stop.Cancel();
            return Solved;
        }, cancellation: stop.Token).Exits(130);

        Assert.Equal(["Optimal", "NotSolved"], run.Results.Select(result => result.Text("status")));
        Assert.Equal("Cancelled", run["Exact"].Text("stopReason"));
        Assert.All(Outputs().Keys, file => Assert.StartsWith("partial", file));
    }

    [Fact]
    public void A_solver_that_ignores_the_interruption_is_left_behind()
    {
        using var stop = new CancellationTokenSource();
        var release = new TaskCompletionSource<Outcome>();
        Outcome Hang()
        {
            stop.Cancel();
            return release.Task.Result;
        }

        var run = Compare("SimpLp,ExactMilp", method => method.IsExact ? Hang() : Solved, "kept", stop.Token);
        release.SetResult(Solved);

        Assert.Equal(["Optimal", "NotSolved"], run.Exits(130).Results.Select(result => result.Text("status")));
        Assert.Equal("kept", Output("partial/own.txt"));
    }

    [Fact]
    public void A_failure_while_writing_leaves_every_earlier_file()
    {
        Compare("Exact", _ => Solved, "good").Exits(0);
        File.Delete(Path.Combine(Out, "result.json"));
        Directory.CreateDirectory(Path.Combine(Out, "result.json"));

        var run = Compare("Exact", _ => Solved, "later").IsRefused("result.json");

        Assert.Contains("result.json", run.Json.Text("error"));
        Assert.Equal(new() { ["own.txt"] = "good" }, Outputs());
        Assert.Single(Directory.GetDirectories(Out));
    }

    private Run Compare(string names, Func<Method, Outcome> solve, string text = "", CancellationToken cancellation = default) => Invoke(
        new CommonOptions().Bind(new Command("solve"), run =>
            Comparison.Finish(run, Comparison.Run(run, solve), folder => AtomicFile.WriteText(folder.Stage("own.txt"), text))),
        ["--json", "--formulation", names], cancellation);
}
