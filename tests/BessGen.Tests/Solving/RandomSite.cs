using static BessGen.Tests.AnyModel;
using static BessGen.Tests.Disguise;

namespace BessGen.Tests;

/// <summary>What a random site may have beside one battery and rows that touch one step.</summary>
[Flags]
public enum Extras
{
    None = 0,

    /// <summary>A fee for each step that sells, and buying kept apart from selling.</summary>
    Logic = 1,

    /// <summary>A cycle cap, a cyclic end, a size, a peak charge or a budget.</summary>
    Spans = 2,

    /// <summary>More batteries on the same meter.</summary>
    Fleet = 4,

    /// <summary>Rows from one step to the next.</summary>
    Ramps = 8,
    All = 15,
}

/// <summary>A random site with load, solar, a tariff and batteries. A seed gives the same site however it is disguised.</summary>
internal sealed class RandomSite : IDisposable
{
    // No flow comes near this.
    private const double Ample = 2000;

    private readonly Random random;
    private readonly Disguise writer;
    private readonly Extras extras;
    private readonly bool isReference;
    private readonly double[] hours;
    private readonly List<Unit> units = [];

    /// <param name="seed">Draws the site.</param>
    /// <param name="extras">What it may have.</param>
    /// <param name="ways">How to disguise it, or null for the plain MILP that serves as the reference.</param>
    public RandomSite(int seed, Extras extras, Ways? ways)
    {
        random = new Random(seed);
        var style = new Random(seed + 1);
        this.extras = extras;
        isReference = ways is null;
        Model = new AnyModel(isReference || style.Next(2) == 0);
        writer = new Disguise(Model, ways ?? Ways.None, seed + 2);
        hours = Scenario.RandomHours(random, 12);

        writer.BeginStep();
        for (int count = Maybe(Extras.Fleet) ? random.Next(2, 4) : 1; count > 0; count--)
            AddBattery(isReference ? Formulation.TightMilp : style.GetItems(Sets.Chain, 1)[0]);
        AddSteps();
        writer.Finish();
    }

    public AnyModel Model { get; }

    public double Money => writer.Money;

    public static double? Optimum(int seed, Extras extras)
    {
        using var site = new RandomSite(seed, extras, null);
        return site.Model.SolveByScip();
    }

    public void Dispose() => Model.Dispose();

    private void AddBattery(Formulation formulation)
    {
        double unit = writer.Unit(), far = writer.Far(Ample, unit);
        var plain = new Battery
        {
            MaxEnergy = Between(5, 40) * unit,
            InitialEnergy = Between(0, 5) * unit,
            MaxCharge = Between(2, 20) * unit,
            MaxDischarge = Between(2, 20) * unit,
            ChargeEfficiency = Chance(0.2) ? 1 : Between(0.7, 1),
            DischargeEfficiency = Chance(0.2) ? 1 : Between(0.7, 1),
        };
        var grid = TimeGrid.FromHours(hours);
        int kind = random.Next(8);
        if (kind == 0 && hours.Length > 1)
        {
            int split = random.Next(1, hours.Length);
            var first = Model.Add(plain.Over(TimeGrid.FromHours(hours[..split])), formulation);
            units.Add(new Unit([first, Model.Add(plain.Over(TimeGrid.FromHours(hours[split..])), formulation, new() { Start = first })], unit));
            return;
        }

        var scenario = kind > 3 ? DrawScenario(unit) : null;
        var battery = scenario?.Battery ?? kind switch
        {
            1 => plain with { MaxEnergy = far },
            2 => plain with { MaxCharge = far, MaxDischarge = far },
            3 when extras.HasFlag(Extras.Spans) =>
                plain with { MaxEnergy = far, SizeEnergyFrom = 0, InitialEnergy = null, EndCondition = EndCondition.Cyclic },
            _ => plain,
        };
        var block = Model.Add(battery.Over(grid), formulation, scenario?.Options);
        units.Add(new Unit([block], unit));
        if (battery.SizeEnergyFrom is not null)
            writer.Cost(Between(1, 20) / unit * Capacity(block));
    }

    private Scenario DrawScenario(double unit)
    {
        while (true)
        {
            var scenario = new Scenario(random.Next(), unit, hours: hours);
            bool isSized = scenario.Battery is not { SizeEnergyFrom: null, SizeChargeFrom: null, SizeDischargeFrom: null };
            bool spans = isSized || scenario.Battery is { MaxCyclesPerDay: not null } or { EndCondition: EndCondition.Cyclic };
            if (!spans || extras.HasFlag(Extras.Spans))
                return scenario;
        }
    }

    private void AddSteps()
    {
        bool hasTies = Chance(0.3), trades = Chance(0.25), curtails = Chance(0.5), limitsExport = Chance(0.4), hasFloor = Chance(0.2);
        bool hasFee = Maybe(Extras.Logic), keepsApart = Maybe(Extras.Logic), ramps = Maybe(Extras.Ramps), hasBudget = Maybe(Extras.Spans, 0.2);
        double wear = Chance(0.3) ? Between(0, 5) : 0, holding = Chance(0.2) ? Between(-1, 3) / hours.Length : 0, markup = keepsApart ? -3 : Between(0, 10);
        Part? peak = Maybe(Extras.Spans, 0.3) ? writer.Variable(0, Infinity) : null;
        if (peak is { } largest)
            writer.Cost(Between(1, 30) * largest);

        var bought = new List<Part>();
        for (int t = 0; t < hours.Length; t++)
        {
            writer.BeginStep();
            double price = hours[t] * (hasTies ? 20 * random.Next(-2, 3) : Between(-60, 60));
            Part[] net = [.. units.SelectMany(unit => unit.Net(t))];
            writer.Cost(wear * hours[t] * net[0], holding * units[0].At(Energy, t));
            if (hasFloor)
                AddSoftFloor(t);
            if (ramps && t > 0)
                writer.Row(-8, 8, [.. net, .. units.SelectMany(unit => unit.Net(t - 1)).Select(part => -part)]);
            if (trades)
            {
                writer.Cost([.. net.Select(part => -price * part)]);
                if (limitsExport)
                    writer.Row(-Between(5, 30), Between(5, 30), net);
                continue;
            }

            double limit = keepsApart ? 300 : Infinity, solar = Chance(0.5) ? 0 : Between(0, 25), load = Between(0, 10);
            Part buy = writer.Variable(0, limit), sell = writer.Variable(0, limit), used = writer.Variable(curtails ? 0 : solar, solar);
            writer.Cost((price + (markup * hours[t])) * buy, -price * sell);
            Part[] unused = keepsApart || hasBudget ? [] : writer.UnusedSupply(60);
            writer.Row(load, load, [buy, -sell, used, .. net, .. unused]);
            bought.Add(hours[t] * buy);
            if (limitsExport)
                writer.Row(-Infinity, Between(10, 30), sell, -buy);
            if (peak is { } most)
                writer.Row(-Infinity, 0, buy, -most);
            if (hasFee)
                AddFee(sell);
            if (keepsApart)
                KeepApart(buy, sell, limit);
        }

        if (hasBudget && bought.Count > 0)
            writer.Row(-Infinity, Between(5, 15) * hours.Sum(), [.. bought]);
    }

    private void AddSoftFloor(int t)
    {
        var lack = writer.Variable(0, Infinity);
        writer.Cost(Between(0, 30) * lack);
        writer.Row(Between(0, 20), Infinity, units[0].At(Energy, t), lack);
    }

    private void AddFee(Part sell)
    {
        var sells = Model.Variable(0, 1, isInteger: true);
        writer.Cost(Between(0, 100) * sells);
        writer.ZeroUnless(sell, sells, Ample);
    }

    private void KeepApart(Part buy, Part sell, double limit)
    {
        if (!isReference)
        {
            Model.KeepApart(buy, sell);
            return;
        }

        var buys = Model.Variable(0, 1, isInteger: true);
        writer.Row(-Infinity, 0, buy, -limit * buys);
        writer.Row(-Infinity, limit, sell, limit * buys);
    }

    private bool Maybe(Extras extra, double probability = 0.4) => Chance(probability) && extras.HasFlag(extra);

    private bool Chance(double probability) => random.NextDouble() < probability;

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>One battery, as one block or as two that are chained, in its own unit.</summary>
    private sealed record Unit(StorageBlock[] Blocks, double Size)
    {
        public Part At(Func<StorageBlock, int, Part> series, int t) =>
            1 / Size * (t < Blocks[0].Steps ? series(Blocks[0], t) : series(Blocks[1], t - Blocks[0].Steps));

        public Part[] Net(int t) => [At(Discharge, t), -At(Charge, t)];
    }
}
