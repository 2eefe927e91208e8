using System.Globalization;
using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using Tep.Planning;

namespace BessGen.Samples.Tests;

public class TepReferenceTests
{
    /// <summary>Every row of tep.csv. Exact and TightMilp must give the optimum of ExactMilp.</summary>
    public static TheoryData<string, string, double, double> Rows(bool slow)
    {
        var rows = new TheoryData<string, string, double, double>();
        var lines = Folders.SkipReason is null ? File.ReadLines(Folders.InShared("reference/tep.csv")).Skip(1) : [];
        foreach (string[] cells in lines.Select(line => line.Split(',')))
        {
            foreach (string method in cells[1] == "ExactMilp" ? new[] { "ExactMilp", "TightMilp", "Exact" } : [cells[1]])
            {
                if (slow == (cells[0].Contains("50-days") && method.EndsWith("Milp", StringComparison.Ordinal)))
                    rows.Add(cells[0], method, double.Parse(cells[2], CultureInfo.InvariantCulture), double.Parse(cells[3], CultureInfo.InvariantCulture));
            }
        }

        return rows;
    }

    [SlowTheory]
    [MemberData(nameof(Rows), true)]
    public void The_plain_MILPs_reach_the_reference_cost_on_50_days(string file, string formulation, double lower, double upper) =>
        The_total_cost_is_the_reference_one(file, formulation, lower, upper);

    [SharedTheory]
    [MemberData(nameof(Rows), false)]
    public void The_total_cost_is_the_reference_one(string file, string formulation, double lower, double upper)
    {
        var method = Method.Parse(formulation);

        var outcome = Expansion.Solve(CaseFile.Read(Folders.InShared($"reference/tep/{file}")), method);

        Assert.Equal(SolutionStatus.Optimal, outcome.Status);
        Assert.InRange(outcome.Objective!.Value, lower * (1 - 1e-5), upper * (1 + 1e-5));
        Assert.Equal(outcome.Objective.Value, ((Plan)outcome).Costs.Sum(cost => cost.Value), 1e-7 * upper);
        Assert.True(!method.IsExact || outcome is { IsRealizable: true, SimultaneousSteps: 0 });
    }

    [Theory]
    [InlineData("garver-redispatch.json", "ExactMilp", 110, "3-5:1 4-6:3")]
    [InlineData("garver-redispatch.json", "Exact", 110, "3-5:1 4-6:3")]
    [InlineData("garver-fixed.json", "ExactMilp", 200, "2-6:4 3-5:1 4-6:2")]
    [InlineData("garver-fixed.json", "SimpLp", 200, "2-6:4 3-5:1 4-6:2")]
    public void Garvers_system_has_its_published_plans(string file, string formulation, double cost, string circuits)
    {
        var network = CaseFile.Read(Path.Combine(Folders.Repo, "samples", "Tep", "examples", file));

        var outcome = Expansion.Solve(network, Method.Parse(formulation));

        var built = ((Plan)outcome).Lines.Where(line => line.NewCircuits > 0);
        Assert.Equal(cost, outcome.Objective!.Value, 1e-3);
        Assert.Equal(circuits, string.Join(' ', built.Select(line => $"{network.Buses[line.Line.From]}-{network.Buses[line.Line.To]}:{line.NewCircuits}")));
    }

    private sealed class SlowTheoryAttribute : TheoryAttribute
    {
        public SlowTheoryAttribute() => Skip = Folders.SkipReason
            ?? (Environment.GetEnvironmentVariable("BESSGEN_SLOW") is null ? "Takes about four minutes: set BESSGEN_SLOW=1 to run it." : null);
    }
}
