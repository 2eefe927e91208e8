using BessGen.Studies.Reports;
using Table = BessGen.Studies.Reports.Table;

namespace BessGen.Studies.Networks;

/// <summary>The nodal prices of a plan, in words, as a table and over time.</summary>
internal static class PriceReport
{
    private const int MostRows = 20;

    public static string? Summary(Plan plan)
    {
        if (plan.MeanPrices() is not { } prices)
            return null;

        int low = Array.IndexOf(prices, prices.Min()), high = Array.IndexOf(prices, prices.Max());
        string what = plan.IsOneStep ? "The nodal price" : "The mean nodal price";
        return Shown(prices[low]) == Shown(prices[high])
            ? $"{what} is {Shown(prices[low])} at every bus."
            : $"{what} runs from {Shown(prices[low])} at bus {plan.Case.Buses[low]} "
                + $"to {Shown(prices[high])} at bus {plan.Case.Buses[high]}.";
    }

    public static string Shown(double price) => PlanTables.Amount(price).Text;

    public static void Add(HtmlReport page, Plan plan, DayPlan day)
    {
        if (plan.MeanPrices() is not { } means)
            return;

        page.Subheading("Nodal prices").Paragraph(Summary(plan)!);
        int[] dearestFirst = [.. Enumerable.Range(0, means.Length).OrderByDescending(bus => means[bus])];
        bool isCut = means.Length > MostRows;
        int[] shown = isCut ? [.. dearestFirst[..(MostRows / 2)], .. dearestFirst[^(MostRows / 2)..]] : dearestFirst;
        if (Shown(means.Min()) != Shown(means.Max()))
        {
            page.Table(Table(plan, means, shown), (isCut ? $"The {MostRows / 2} dearest and cheapest buses. " : "")
                + "A price is the cost of one more unit of energy at the bus, given the circuits that are built.");
        }

        if (plan.Case.Grid.Steps > 1)
            page.Chart(OverTime(plan.Case, day));
    }

    private static Table Table(Plan plan, double[] means, int[] buses)
    {
        var table = plan.IsOneStep ? new Table("Bus", "Price") : new Table("Bus", "Mean price", "Lowest", "Highest");
        foreach (int bus in buses)
        {
            var prices = plan.Days.SelectMany(day => day.Prices![bus]);
            Cell[] range = plan.IsOneStep ? [] : [PlanTables.Amount(prices.Min()), PlanTables.Amount(prices.Max())];
            table.Add([plan.Case.Buses[bus], PlanTables.Amount(means[bus]), .. range]);
        }

        return table;
    }

    private static Chart OverTime(TepCase network, DayPlan day)
    {
        var axis = new TimeAxis(network.Grid);
        double[] Across(Func<IEnumerable<double>, double> pick) =>
            [.. Enumerable.Range(0, network.Grid.Steps).Select(t => Math.Round(pick(day.Prices!.Select(bus => bus[t])), 6))];

        return new Chart($"Nodal prices: {day.Day.Name}") { Time = axis, YLabel = "Price" }
            .Steps("Dearest bus", axis.Edges, Across(Enumerable.Max), Palette.Purple)
            .Steps("Cheapest bus", axis.Edges, Across(Enumerable.Min), Palette.Teal, dashed: true);
    }
}
