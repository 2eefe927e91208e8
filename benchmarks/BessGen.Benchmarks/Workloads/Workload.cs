using Google.OrTools.ModelBuilder;

namespace BessGen.Workloads;

/// <summary>A battery with equal ratings and equal efficiencies. It starts half full unless its end is cyclic.</summary>
[Bess, HullLp, TightMilp]
internal sealed partial record Pack(double MaxEnergy, double Power, double Efficiency)
{
    public double MaxCharge => Power;

    public double MaxDischarge => Power;

    public double ChargeEfficiency => Efficiency;

    public double DischargeEfficiency => Efficiency;

    public double SelfDischargePerHour { get; init; }

    public double? MaxCyclesPerDay { get; init; }

    public double? SizeEnergyFrom { get; init; }

    public EndCondition? EndCondition { get; init; }
}

/// <summary>An everyday model, written as a user would write it.</summary>
/// <param name="Prices">The price of each step, for a MWh.</param>
/// <param name="Hours">The length of a step.</param>
internal abstract record Workload(double[] Prices, double Hours)
{
    protected TimeGrid Grid => TimeGrid.UniformHours(Prices.Length, Hours);

    public abstract Model Build(Formulation formulation);

    /// <summary>Holds each value for several steps.</summary>
    public static double[] Hold(IEnumerable<double> values, int steps) => [.. values.SelectMany(value => Enumerable.Repeat(value, steps))];

    protected void AddRevenue(LinearExprBuilder revenue, ModelBlock block)
    {
        for (int t = 0; t < Prices.Length; t++)
            revenue.AddTerm(block.Discharge[t], Hours * Prices[t]).AddTerm(block.Charge[t], -Hours * Prices[t]);
    }
}

/// <summary>One battery that trades.</summary>
internal sealed record Trading(double[] Prices, double Hours, Pack Pack) : Workload(Prices, Hours)
{
    /// <summary>The cost of a unit of capacity, where that is sized.</summary>
    public double EnergyCost { get; init; }

    public override Model Build(Formulation formulation)
    {
        var model = new Model();
        var block = Pack.Over(Grid).Add(model, formulation);
        var profit = LinearExpr.NewBuilder();
        AddRevenue(profit, block);
        if (Pack.SizeEnergyFrom is not null)
            profit.AddTerm(block.EnergyCapacity, -EnergyCost);
        model.Maximize(profit);
        return model;
    }
}

/// <summary>A home in kW with solar and a battery, which pays a fee on what it buys.</summary>
internal sealed record Home(double[] Prices, double Hours, double[] Load, double[] Solar) : Workload(Prices, Hours)
{
    private const double Connection = 17;
    private const double HoursOfAMonth = 732;

    public Pack Pack { get; init; } = new(10, 5, 0.95);

    public double Fee { get; init; } = 0.02;

    /// <summary>The most that it may sell. With this it may also curtail its solar.</summary>
    public double? ExportLimit { get; init; }

    /// <summary>What it pays for each month's largest purchase.</summary>
    public double? PeakCost { get; init; }

    /// <summary>Replaces the battery's initial energy.</summary>
    public double? Start { get; init; }

    public override Model Build(Formulation formulation) => Build(formulation, out _);

    public Model Build(Formulation formulation, out ModelBlock block)
    {
        var model = new Model();
        block = Pack.Over(Grid).Add(model, formulation, Start is { } start ? new() { Start = start } : null);
        var cost = LinearExpr.NewBuilder();
        Variable? peak = null;
        for (int t = 0; t < Prices.Length; t++)
        {
            Variable buy = model.NewNumVar(0, Connection, ""), sell = model.NewNumVar(0, ExportLimit ?? Connection, "");
            var supply = LinearExpr.NewBuilder().Add(buy).AddTerm(sell, -1).Add(block.Discharge[t]).AddTerm(block.Charge[t], -1);
            model.AddLinearConstraint(ExportLimit is null ? supply.Add(Solar[t]) : supply.Add(model.NewNumVar(0, Solar[t], "")), Load[t], Load[t]);
            cost.AddTerm(buy, Hours * ((Prices[t] / 1000) + Fee)).AddTerm(sell, -Hours * Prices[t] / 1000);
            if (PeakCost is not { } peakCost)
                continue;
            if (t % (int)Math.Round(HoursOfAMonth / Hours) == 0)
                cost.AddTerm(peak = model.NewNumVar(0, Connection, ""), peakCost);
            model.Add(buy <= peak!);
        }

        model.Minimize(cost);
        return model;
    }
}

/// <summary>Batteries of many sizes that trade through one connection, of a share of their summed power.</summary>
internal sealed record Fleet(double[] Prices, double Hours, int Batteries, double Share = 0.6) : Workload(Prices, Hours)
{
    /// <summary>Whether no two batteries are alike. Otherwise there are 630 kinds.</summary>
    public bool AreAllDifferent { get; init; }

    public override Model Build(Formulation formulation)
    {
        var model = new Model();
        var revenue = LinearExpr.NewBuilder();
        Pack[] packs = [.. Enumerable.Range(0, Batteries).Select(PackOf)];
        ModelBlock[] blocks = [.. packs.Select(pack => pack.Over(Grid).Add(model, formulation))];
        foreach (var block in blocks)
            AddRevenue(revenue, block);

        double limit = Share * packs.Sum(pack => pack.Power);
        for (int t = 0; t < Prices.Length; t++)
        {
            var net = LinearExpr.NewBuilder();
            foreach (var block in blocks)
                net.Add(block.Discharge[t]).AddTerm(block.Charge[t], -1);
            model.AddLinearConstraint(net, -limit, limit);
        }

        model.Maximize(revenue);
        return model;
    }

    private Pack PackOf(int n)
    {
        double power = 3 + (7 * n % 9) + (AreAllDifferent ? (double)n / Batteries : 0);
        return new Pack(power * (1 + (0.5 * (5 * n % 7))), power, 0.88 + (0.01 * (3 * n % 10)));
    }
}
