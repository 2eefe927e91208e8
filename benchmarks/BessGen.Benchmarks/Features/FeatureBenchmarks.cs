using Google.OrTools.ModelBuilder;

namespace BessGen.Benchmarks.Features;

/// <summary>Reserves, ageing and linked days over a year. Solve times cover building too.</summary>
internal static class FeatureBenchmarks
{
    private const double Gap = 1e-4;
    private const int QuartersPerHour = 4;
    private const int HoursPerDay = 24;
    private const int TypicalDays = 12;

    // What a unit of wear costs, in the unit of the prices.
    private const double WearCost = 50;

    private static SolveOptions Options => new() { Gap = Gap, TimeLimit = TimeSpan.FromMinutes(1) };

    public static void Build()
    {
        var year = Quarters(QuartersPerHour * Depot.Steps);
        new FeatureBuild("two reserves", new Provider().Over(year)).Compare();
        new FeatureBuild("eight segments", new Cells().Over(year)).Compare();
    }

    /// <summary>The exact solve beside the plain MILP and the LP, with each hour's price in four quarters.</summary>
    public static void Solve(double[] hourlyPrices)
    {
        double[] prices = [.. hourlyPrices.SelectMany(price => Enumerable.Repeat(price, QuartersPerHour))];
        var grid = Quarters(prices.Length);
        Compare("Two reserves", (model, formulation) =>
        {
            var block = new Provider().Over(grid).Add(model, formulation);
            return Revenue(block, prices) + Sold(block.Fcr, level: 12, peakHour: 12) + Sold(block.Raise, level: 8, peakHour: 19);
        });
        Compare("Eight ageing segments", (model, formulation) =>
        {
            var block = new Cells().Over(grid).Add(model, formulation);
            return Revenue(block, prices) - (WearCost * block.Wear());
        });

        void Compare(string title, Func<Model, Formulation, LinearExpr> profit) => SideBySide.Run(
            $"{title}, {grid.Steps} quarter-hours",
            instances: 1,
            Gap,
            new Way("Exact", true, _ => BessSolver.SolveExact(Built(profit, Formulation.HullLp), Options)),
            new Way("TightMilp", true, _ => BessSolver.Solve(Built(profit, Formulation.TightMilp), Options)),
            new Way("HullLp", false, _ => BessSolver.Solve(Built(profit, Formulation.HullLp), Options)));
    }

    /// <summary>
    /// Twelve typical days beside the same year written out, both solved exactly. Written out, the days of one kind may
    /// run differently, so that optimum may be higher.
    /// </summary>
    public static void Linked(double[] hourlyPrices)
    {
        var (days, order) = Cluster(hourlyPrices);
        string title = $"{TypicalDays} typical days in {order.Length}";
        SideBySide.Run(title, instances: 5, Gap, Exact("Linked", Link), Exact("Written out", WriteOut));

        static Way Exact(string name, Func<Model, Formulation, LinearExpr> profit) =>
            new(name, false, _ => BessSolver.SolveExact(Built(profit, Formulation.HullLp), Options));

        LinearExpr Link(Model model, Formulation formulation)
        {
            var year = new Seasonal().Day.AddLinked(model, formulation, order);
            return LinearExpr.Sum(year.Days.Select((day, k) => order.Count(typical => typical == k) * Revenue(day, days[k])));
        }

        LinearExpr WriteOut(Model model, Formulation formulation)
        {
            double[] prices = [.. order.SelectMany(k => days[k])];
            return Revenue(new Seasonal().Over(TimeGrid.UniformHours(prices.Length, 1)).Add(model, formulation), prices);
        }
    }

    /// <summary>Sorts the days by their mean price into equal groups, for each of which its middle day stands.</summary>
    private static (double[][] Days, int[] Order) Cluster(double[] hourlyPrices)
    {
        double[][] real = [.. hourlyPrices.Chunk(HoursPerDay).Where(day => day.Length == HoursPerDay)];
        int[] ranked = [.. Enumerable.Range(0, real.Length).OrderBy(n => real[n].Average())];
        int[] order = new int[real.Length];
        for (int rank = 0; rank < ranked.Length; rank++)
            order[ranked[rank]] = rank * TypicalDays / ranked.Length;
        var middles = Enumerable.Range(0, TypicalDays).Select(k => ranked[(int)((k + 0.5) * ranked.Length / TypicalDays)]);
        return ([.. middles.Select(n => real[n])], order);
    }

    private static Model Built(Func<Model, Formulation, LinearExpr> profit, Formulation formulation)
    {
        var model = new Model();
        model.Maximize(profit(model, formulation));
        return model;
    }

    private static TimeGrid Quarters(int steps) => TimeGrid.UniformHours(steps, 1.0 / QuartersPerHour);

    private static LinearExpr Revenue(ModelBlock block, double[] prices) => LinearExpr.WeightedSum(
        Enumerable.Range(0, block.Steps).Select(block.NetPower), prices.Select((price, t) => price * block.Grid.Hours(t)));

    /// <summary>A made-up price for each hour of an offer, which swings by half round its level in a day.</summary>
    private static LinearExpr Sold(IReadOnlyList<Variable> offers, double level, int peakHour)
    {
        var phases = offers.Select((_, t) => 2 * Math.PI * ((t / QuartersPerHour) - peakHour) / HoursPerDay);
        return LinearExpr.WeightedSum(offers, phases.Select(phase => level * (1 + (0.5 * Math.Cos(phase))) / QuartersPerHour));
    }
}
