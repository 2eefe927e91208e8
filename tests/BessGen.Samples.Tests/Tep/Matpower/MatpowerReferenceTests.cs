using System.Globalization;
using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using Tep.Planning;

namespace BessGen.Samples.Tests;

public class MatpowerReferenceTests : Workspace
{
    public static TheoryData<string, string, string> Rows()
    {
        var rows = new TheoryData<string, string, string>();
        var lines = Folders.SkipReason is null ? File.ReadLines(Folders.InShared("reference/matpower.csv")).Skip(1) : [];
        foreach (string[] cells in lines.Select(line => line.Split(',')))
            rows.Add(cells[0], cells[1], cells[2]);
        return rows;
    }

    [SharedTheory]
    [MemberData(nameof(Rows))]
    public void An_hour_costs_what_the_reference_says_and_so_does_its_JSON(string file, string model, string cost)
    {
        var network = CaseFile.Read(Folders.InShared($"data/{file}"), model: Enum.Parse<DcModel>(model, ignoreCase: true));
        var converted = CaseFile.Parse(CaseFile.ToJson(network), "case.json");

        foreach (var (same, method) in new[] { (network, Method.Exact), (converted, Method.Of(Formulation.ExactMilp)) })
        {
            var outcome = Expansion.Solve(same, method, new() { Duals = method.IsExactSolve });

            Assert.Equal(cost == "infeasible" ? SolutionStatus.Infeasible : SolutionStatus.Optimal, outcome.Status);
            if (outcome is not Plan plan)
                continue;
            double expected = double.Parse(cost, CultureInfo.InvariantCulture), tolerance = 1e-6 * Math.Abs(expected);
            Assert.Equal(method.IsExactSolve, plan.Days[0].Prices is not null);
            Assert.Equal(expected, plan.Objective!.Value, tolerance);
            Assert.Equal(expected, plan.Costs.Sum(part => part.Value), tolerance);
        }
    }

    [SharedTheory]
    [InlineData("case3_tnep.m", 2)]
    [InlineData("case5_tnep.m", 1)]
    public void The_expansion_cases_of_PowerModels_have_their_published_builds(string file, double construction)
    {
        string[] args = ["--json", "--case", Folders.InShared($"data/matpower/powermodels/{file}"), "--dc-model", "powermodels"];

        var result = Invoke(Tep.SolveCommand.Create(), [.. args, "--formulation", "Exact"]).Exits(0)["Exact"];

        Assert.Equal(construction, result.Number("objective"), 1e-6);
        Assert.Equal(construction, result.GetProperty("lines").EnumerateArray().Sum(line => line.Number("newCircuits")));
    }

    [SharedTheory]
    [InlineData("pglib_opf_case5_pjm.m")]
    [InlineData("pglib_opf_case30_ieee.m")]
    [InlineData("pglib_opf_case3_lmbd.m")]
    [InlineData("api/pglib_opf_case24_ieee_rts__api.m")]
    public void A_price_lies_between_the_slopes_of_the_cost_below_and_above_the_load(string file)
    {
        const double Change = 0.5;
        var network = CaseFile.Read(Folders.InShared($"data/matpower/pglib-opf/{file}"));
        var day = network.Days[0];
        double Cost(int bus, double more)
        {
            var demand = new Dictionary<int, double[]>(day.Demand) { [bus] = [(day.Demand.GetValueOrDefault(bus)?[0] ?? 0) + more] };
            return Expansion.Solve(network with { Days = [day with { Demand = demand }] }, Method.Exact, new() { Gap = 1e-9 }).Objective!.Value;
        }

        var prices = Triangle.Solve(network).Days[0].Prices!;

        double cost = Cost(0, 0);
        for (int bus = 0; bus < network.Buses.Count; bus += 2)
            Assert.InRange(prices[bus][0], (cost - Cost(bus, -Change)) / Change - 0.005, (Cost(bus, Change) - cost) / Change + 0.005);
    }
}
