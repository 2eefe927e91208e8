using static BessGen.Tests.AnyModel;

namespace BessGen.Tests;

/// <summary>One or two random sites whose steps are joined by sizes and peaks alone. A seed gives the same model in any unit.</summary>
internal sealed class RandomPlant : IDisposable
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Random random;
    private readonly Formulation formulation;
    private readonly double unit;
    private readonly List<Part> costs = [];

    /// <param name="seed">Draws the model.</param>
    /// <param name="formulation">The batteries' formulation.</param>
    /// <param name="isBuilder">Whether to write it with ModelBuilder.</param>
    /// <param name="unit">Multiplies every power and energy, and divides every price.</param>
    public RandomPlant(int seed, Formulation formulation, bool isBuilder = true, double unit = 1)
    {
        random = new Random(seed);
        this.formulation = formulation;
        this.unit = unit;
        Model = new AnyModel(isBuilder);
        for (int sites = Chance(0.15) ? 2 : 1; sites > 0; sites--)
            AddSite();
        Model.Optimize(costs, maximises: false);
    }

    public AnyModel Model { get; }

    public void Dispose() => Model.Dispose();

    private void AddSite()
    {
        double[] hours = random.GetItems([0.25, 0.5, 1, 1, 2], random.Next(10, 30));
        bool isSized = Chance(0.55), hasPeaks = !isSized || Chance(0.2), hasTies = Chance(0.3), hasFee = Chance(0.1);
        var block = isSized ? AddSized(hours) : AddFixed(hours);
        int period = isSized ? hours.Length : random.Next(9, 14);
        Part? panels = !isSized && period >= hours.Length ? Bought(Between(1, 3), cost: Between(0, 400)) : null;
        Part? peak = null;
        for (int t = 0; t < hours.Length; t++)
        {
            double price = hours[t] * (hasTies ? 20 * random.Next(-1, 4) : Between(-40, 80)) / unit;
            double load = Between(0, 10) * unit, sun = Chance(0.5) ? 0 : Between(0, 15) * unit;
            Part buy = Model.Variable(0, 100 * unit), sell = Model.Variable(0, 100 * unit);
            costs.AddRange([(price + (3 * hours[t] / unit)) * buy, -price * sell]);
            Part solar = panels is { } size ? sun * size : Model.Variable(0, sun);
            Model.Row(load, load, [buy, -sell, solar, Discharge(block, t), -Charge(block, t)]);
            if (hasPeaks && t % period == 0)
                peak = Bought(Chance(0.5) ? Infinity : 100 * unit, cost: Between(1, Chance(0.3) ? 2000 : 60) / unit);
            if (peak is { } most)
                Model.Row(-Infinity, 0, [buy, -most]);
            if (hasFee)
                AddFee(sell);
        }
    }

    private StorageBlock AddFixed(double[] hours)
    {
        var scenario = new Scenario(random.Next(), unit, hours: hours);
        bool isPlain = scenario.Battery is { SizeEnergyFrom: null, SizeChargeFrom: null, SizeDischargeFrom: null };
        return isPlain
            ? Model.Add((scenario.Battery with { MaxCyclesPerDay = null }).Over(scenario.Grid), formulation, scenario.Options)
            : AddFixed(hours);
    }

    private StorageBlock AddSized(double[] hours)
    {
        bool isTied = Chance(0.3), sizesPower = isTied || Chance(0.3);
        var plant = new SizedPlant(60 * unit, 20 * unit, Chance(0.2) ? 1 : Between(0.5, 0.95))
        {
            SizeEnergyFrom = Chance(0.7) ? 0 : Between(0, 10) * unit,
            SizeChargeFrom = isTied ? 0 : null,
            SizeDischargeFrom = sizesPower ? 0 : null,
            DurationHours = isTied ? Between(1, 4) : null,
            MinStateOfCharge = Chance(0.3) ? 0.1 : null,
            SelfDischargePerHour = Chance(0.2) ? 0.02 : 0,
            EndCondition = random.GetItems([EndCondition.Free, EndCondition.AtLeastInitial, EndCondition.Cyclic], 1)[0],
        };
        var block = Model.Add(plant.Over(TimeGrid.FromHours(hours)), formulation);
        costs.Add(Between(5, 150) / unit * Capacity(block));
        if (sizesPower)
            costs.Add(Between(5, 150) / unit * DischargeRating(block));
        if (Chance(0.25))
            Model.Row(0, 0, [Capacity(block), -Between(3, 12) * unit * Model.Variable(0, 20, isInteger: true)]);
        return block;
    }

    private void AddFee(Part sell)
    {
        var sells = Model.Variable(0, 1, isInteger: true);
        costs.Add(Between(0, 50) * sells);
        Model.Row(-Infinity, 0, [sell, -100 * unit * sells]);
    }

    private Part Bought(double most, double cost)
    {
        var size = Model.Variable(0, most);
        costs.Add(cost * size);
        return size;
    }

    private bool Chance(double probability) => random.NextDouble() < probability;

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());
}

[Bess, HullLp, SimpLp, TightMilp]
internal sealed partial record SizedPlant(double MaxEnergy, double Power, double RoundTripEfficiency)
{
    public double MaxCharge => Power;

    public double MaxDischarge => Power;

    public double? SizeEnergyFrom { get; init; }

    public double? SizeChargeFrom { get; init; }

    public double? SizeDischargeFrom { get; init; }

    public double? DurationHours { get; init; }

    public double? MinStateOfCharge { get; init; }

    public double SelfDischargePerHour { get; init; }

    public EndCondition EndCondition { get; init; }
}
