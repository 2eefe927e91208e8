using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>The optima of a separate implementation, for each operating limit and service.</summary>
public class ReferenceCaseTests
{
    private static readonly JsonSerializerOptions Strict = new()
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        Converters = { new JsonStringEnumConverter() },
    };

    public static TheoryData<string> Ids => ["shares", "shares-sized-capped", "each-day", "budget", "ramp", "ramp-cyclic", "taper"];

    [SharedTheory]
    [MemberData(nameof(Ids))]
    public void TheExactSolveOfHullLpFindsIt(string id) => Check(id, Formulation.HullLp);

    [SharedTheory]
    [MemberData(nameof(Ids))]
    public void TightMilpFindsIt(string id) => Check(id, Formulation.TightMilp);

    private static void Check(string id, Formulation formulation)
    {
        var cases = JsonNode.Parse(File.ReadAllText(Folders.InShared("reference/features.json")))!.AsArray();
        var given = cases.Single(each => (string?)each!["id"] == id)!;
        double[] prices = given["prices"].Deserialize<double[]>()!;
        var horizon = given["battery"].Deserialize<Plant>(Strict)!.During(TimeGrid.UniformHours(prices.Length, (double)given["stepHours"]!));

        var model = new Model();
        var block = horizon.Add(model, formulation, given["options"]?.Deserialize<StorageOptions>(Strict));
        var profit = block.Profit(prices);
        if ((double?)given["energyCost"] is { } cost)
            profit -= cost * block.EnergyCapacity;
        model.Maximize(profit);

        var options = new SolveOptions { Gap = 1e-7 };
        var solution = formulation == Formulation.HullLp ? BessSolver.SolveExact(model, [block], options) : BessSolver.Solve(model, options);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Near.Equal((double)given["profit"]!, solution.Objective);
        var audit = block.Read(solution).Audit();
        Assert.True(audit is { IsExact: true, IsRealizable: true }, audit.ToString());
    }
}
