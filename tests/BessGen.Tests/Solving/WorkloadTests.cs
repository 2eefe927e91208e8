using System.Globalization;
using System.Text.Json.Nodes;
using BessGen.Workloads;

namespace BessGen.Tests;

/// <summary>Real workloads against the optima of a separate implementation.</summary>
public class WorkloadTests
{
    [SharedTheory]
    [InlineData("trade-hourly")]
    [InlineData("trade-quarter")]
    [InlineData("trade-month")]
    [InlineData("trade-five")]
    [InlineData("trade-leaky")]
    [InlineData("trade-capped")]
    [InlineData("home-days")]
    [InlineData("home-year")]
    [InlineData("home-curtail")]
    public void TheProgramMeetsTheOptimum(string name)
    {
        var (workload, known) = Read(name);
        var solution = BessSolver.SolveExact(workload.Build(Formulation.HullLp));
        Assert.Equal((SolutionStatus.Optimal, "one battery"), (solution.Status, solution.Work.Method));
        Near.Equal((double)known["optimum"]!, solution.Objective, scale: 0);
    }

    [SharedTheory]
    [InlineData("home-peak", 1e-6, "one battery")]
    [InlineData("fleet-10", 5e-4, "fleet")]
    [InlineData("fleet-100", 5e-4, "fleet")]
    public void TheScheduleAndTheBoundAgreeWithTheKnownInterval(string name, double gap, string method)
    {
        var (workload, known) = Read(name);
        var solution = BessSolver.SolveExact(workload.Build(Formulation.HullLp), new() { Gap = gap });
        Assert.Equal((SolutionStatus.Optimal, method), (solution.Status, solution.Work.Method));
        Assert.True(Math.Min(solution.Objective, solution.Bound) <= (double)known["between"]![1]!, solution.ToString());
        Assert.True(Math.Max(solution.Objective, solution.Bound) >= (double)known["between"]![0]!, solution.ToString());
    }

    private static (Workload, JsonNode) Read(string name)
    {
        var known = JsonNode.Parse(File.ReadAllText(Folders.InShared("reference/workloads.json")))!.AsArray().Single(item => (string)item!["name"]! == name)!;
        double[] prices = Series((string)known["prices"]!, "price", 1);
        double hours = Number("stepMinutes")!.Value / 60;
        Pack Pack() => new(Number("energy")!.Value, Number("power")!.Value, Number("efficiency")!.Value)
        {
            SelfDischargePerHour = Number("selfDischarge") ?? 0,
            MaxCyclesPerDay = Number("cycles"),
        };
        Workload workload = (string)known["kind"]! switch
        {
            "trade" => new Trading(prices, hours, Pack()),
            "fleet" => new Fleet(prices, hours, (int)known["batteries"]!, (double)known["share"]!),
            _ => new Home(prices, hours, Site("load"), Site("solar"))
            {
                Pack = Pack(),
                Fee = (double)known["fee"]!,
                ExportLimit = Number("exportLimit"),
                PeakCost = Number("peakCost"),
            },
        };
        return (workload, known);

        double? Number(string key) => (double?)known[key];

        double[] Site(string column) => Series("rts-gmlc/site.csv", column, (double)known[column]!);

        double[] Series(string file, string column, double factor)
        {
            string[] lines = File.ReadAllLines(Folders.InShared($"data/{file}"));
            int place = Array.IndexOf(lines[0].Split(','), column);
            var rows = lines.Skip(1 + ((int?)known["skip"] ?? 0)).Take((int?)known["take"] ?? int.MaxValue);
            return Workload.Hold(rows.Select(row => factor * double.Parse(row.Split(',')[place], CultureInfo.InvariantCulture)), (int?)known["repeat"] ?? 1);
        }
    }
}
