using BessGen.Studies.Commands;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Networks;

/// <summary>The HTML report of <c>solve</c>.</summary>
internal static class PlanPage
{
    private const double NegligibleShare = 1e-9;

    private static readonly string[] CostColors =
        [Palette.Orange, Palette.Green, Palette.Teal, Palette.Grey, Palette.Sky, Palette.Purple, Palette.Yellow, Palette.Red];

    public static HtmlReport Create(
        TepCase network, IReadOnlyList<MethodResult> results,
        IReadOnlyList<(string Name, Plan Plan)> plans, Reports.Table comparison)
    {
        var page = new HtmlReport("Transmission expansion plan").Lead(CaseWords.Describe(network));
        page.Paragraph(CaseWords.Objective(network));
        foreach (string note in network.Notes)
            page.Note(note);
        page.Results(results, comparison, "Curtailed and shed energy are summed over the weighted days.");

        var frame = NetworkFrame.Of(network);
        int day = DispatchCharts.MostTellingDay([.. plans.Select(named => named.Plan)]);
        if (network.Storage.Count == 0)
        {
            page.Heading("The plan").Note("Without batteries, every formulation is the same model.");
            AddPlan(page, plans.MinBy(named => named.Plan.Objective).Plan, frame, day);
            return page;
        }

        var costs = new BarChart("Total cost");
        foreach (var (name, plan) in plans)
            costs.Bar(name, Costs(plan));
        return page.Heading("Cost split").Chart(costs).Heading("The plans")
            .Tabs(plans.Select(named => (named.Name, (Action<HtmlReport>)(panel => AddPlan(panel, named.Plan, frame, day)))));
    }

    private static void AddPlan(HtmlReport page, Plan plan, NetworkFrame? frame, int day)
    {
        page.Figures([.. Costs(plan).Select(cost => ($"{cost.Label} (cost)", Numbers.Brief(cost.Value)))]);
        foreach (string shortfall in CaseWords.Shortfalls(plan))
            page.Warning(shortfall);
        if (frame is null)
            page.Note($"A network of more than {Numbers.Count(NetworkFrame.MostBuses, "bus", "buses")} is not drawn.");
        else
            NetworkDrawing.Add(page, plan, frame);

        PlanTables.AddLines(page, plan);
        if (plan.Case.DcLines.Count > 0)
            page.Table(PlanTables.DcLines(plan));
        if (plan.Case.Storage.Count > 0)
            page.Table(PlanTables.Storage(plan));
        PriceReport.Add(page, plan, plan.Days[day]);
        DispatchCharts.Add(page.Subheading("Dispatch"), plan, plan.Days[day]);
    }

    private static (string Label, double Value, string Color)[] Costs(Plan plan)
    {
        var costs = plan.Costs;
        double negligible = NegligibleShare * costs.Sum(cost => Math.Abs(cost.Value));
        var colored = costs.Zip(CostColors, (cost, color) => (cost.Label, cost.Value, color));
        return [.. colored.Where(cost => Math.Abs(cost.Value) > negligible)];
    }
}
