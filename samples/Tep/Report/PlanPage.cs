using BessGen.Studies.Commands;
using BessGen.Studies.Reports;
using Tep.Cases;
using Tep.Planning;

namespace Tep.Report;

/// <summary>The HTML report of <c>solve</c>.</summary>
internal static class PlanPage
{
    private static readonly string[] CostColors = [Palette.Orange, Palette.Green, Palette.Teal, Palette.Grey, Palette.Yellow, Palette.Red];

    public static string Describe(TepCase network) =>
        $"{network.Name}: {Numbers.Count(network.Buses.Count, "bus", "buses")}, {Numbers.Count(network.Lines.Count, "line")}, "
        + $"{Numbers.Count(network.Storage.Count, "battery", "batteries")}, {Numbers.Count(network.Days.Count, "typical day")} "
        + $"of {Numbers.Count(network.Grid.Steps, "step")} of {Numbers.Duration(network.Grid.Hours(0))}.";

    public static HtmlReport Create(TepCase network, IReadOnlyList<MethodResult> results, Table comparison)
    {
        var solved = results.Where(result => result.Solved is not null).Select(result => (result.Method.Name, Plan: Expansion.PlanOf(result.Solved!))).ToList();
        var page = new HtmlReport("Transmission expansion plan").Lead(Describe(network))
            .Results(results, comparison, "Curtailed and shed energy are summed over the weighted days.");

        var costs = new BarChart("Total cost");
        foreach (var (name, plan) in solved)
            costs.Bar(name, [.. plan.Costs.Zip(CostColors).Where(pair => Matters(pair.First.Value, plan)).Select(pair => (pair.First.Label, pair.First.Value, pair.Second))]);

        int day = DispatchCharts.MostTellingDay([.. solved.Select(result => result.Plan)]);
        return page.Heading("Cost split").Chart(costs)
            .Heading("The plans").Tabs(solved.Select(result => (result.Name, (Action<HtmlReport>)(panel => AddPlan(panel, result.Plan, day)))));
    }

    private static void AddPlan(HtmlReport page, Plan plan, int day)
    {
        page.Figures([.. plan.Costs.Where(cost => Matters(cost.Value, plan)).Select(cost => (cost.Label, Numbers.Brief(cost.Value)))])
            .Chart(NetworkDrawing.Draw(plan));
        if (PlanTables.Lines(plan) is { Rows.Count: > 0 } lines)
            page.Table(lines);
        if (plan.Case.Storage.Count > 0)
            page.Table(PlanTables.Storage(plan));
        DispatchCharts.Add(page, plan.Case, plan.Days[day]);
    }

    private static bool Matters(double cost, Plan plan) => Math.Abs(cost) > 1e-9 * plan.Costs.Sum(part => Math.Abs(part.Value));
}
