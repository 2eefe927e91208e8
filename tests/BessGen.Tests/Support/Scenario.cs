namespace BessGen.Tests;

/// <summary>
/// A random battery with a random mix of features, and a schedule that a simulated real one carried out. The
/// simulation comes first and the limits are drawn around it, often touching it, so the schedule is feasible by construction.
/// </summary>
internal sealed class Scenario
{
    private readonly Random random;

    /// <param name="unit">Multiplies every power and energy. A seed gives the same scenario in any unit.</param>
    /// <param name="pinsEnd">Whether the end may be fixed or cyclic, which RobustLp refuses.</param>
    public Scenario(int seed, double unit = 1, bool pinsEnd = true, double[]? hours = null)
    {
        random = new Random(seed);
        hours ??= RandomHours(random);
        Grid = TimeGrid.FromHours(hours);
        Prices = Series(_ => Between(-60, 60));

        bool lossless = Chance(0.15), plain = Chance(0.25);
        double floor = Chance(0.3) ? 0 : Between(0, 30) * unit;
        Capacity = floor + (Between(3, 50) * unit);
        ChargeRating = Chance(0.05) ? 0 : Between(2, 25) * unit;
        DischargeRating = ChargeRating > 0 && Chance(0.05) ? 0 : Between(2, 25) * unit;
        Battery = new Battery
        {
            MinEnergy = floor,
            MaxEnergy = Capacity,
            InitialEnergy = Touching(floor, Capacity),
            MaxCharge = ChargeRating,
            MaxDischarge = DischargeRating,
            ChargeEfficiency = lossless ? 1 : Between(0.6, 1),
            DischargeEfficiency = lossless ? 1 : Between(0.6, 1),
            SelfDischargePerHour = !plain && Chance(0.4) ? Between(0, 0.1) : 0,
        };

        if (!plain)
            DrawSizes();
        Start = Battery.InitialEnergy!.Value;
        (Charge, Discharge, Energy, Spill) = (Series(_ => 0), Series(_ => 0), Series(_ => 0), Series(_ => 0));
        bool cyclic = !plain && pinsEnd && Chance(0.2);
        Simulate(plain, cyclic, unit);
        if (!plain)
            DrawLimits(cyclic, pinsEnd);
    }

    public Battery Battery { get; private set; }

    public TimeGrid Grid { get; }

    public StorageOptions Options { get; } = new();

    public StorageHorizon Horizon => Battery.Over(Grid);

    public double[] Prices { get; }

    public double Capacity { get; }

    public double ChargeRating { get; private set; }

    public double DischargeRating { get; private set; }

    public double Start { get; }

    public double[] Charge { get; }

    public double[] Discharge { get; }

    public double[] Energy { get; }

    public double[] Spill { get; }

    public static double[] RandomHours(Random random, int most = 10)
    {
        double[] lengths = [0.25, 0.5, 1, 1, 2, 4];
        int steps = random.Next(1, most + 1);
        return random.Next(2) == 0 ? random.GetItems(lengths, steps) : [.. Enumerable.Repeat(random.GetItems(lengths, 1)[0], steps)];
    }

    private void DrawSizes()
    {
        if (Chance(0.3))
            Battery = Battery with { SizeEnergyFrom = Touching(0, Capacity), MaxEnergy = Capacity * Touching(1, 2) };
        if (Battery.SizeEnergyFrom is not null && Chance(0.4))
        {
            Battery = Battery with { DurationHours = Between(0.5, 4) };
            ChargeRating = DischargeRating = Capacity / Battery.DurationHours.Value;
        }

        if (Battery.DurationHours is not null || Chance(0.2))
            Battery = Battery with { SizeChargeFrom = Between(0, ChargeRating), MaxCharge = ChargeRating * Between(1, 2) };
        if (Battery.DurationHours is not null || Chance(0.2))
            Battery = Battery with { SizeDischargeFrom = Between(0, DischargeRating), MaxDischarge = DischargeRating * Between(1, 2) };
    }

    private void Simulate(bool plain, bool cyclic, double unit)
    {
        double[]? loss = !plain && Chance(0.2) ? Series(_ => Between(0, 0.2)) : null;
        bool hasFlow = !plain && Chance(0.4);
        double[] flow = Series(_ => hasFlow && Chance(0.5) ? Between(-15, 15) * unit : 0);
        Options.AllowSpill = Chance(0.6);
        double energy = Start;
        for (int t = 0; t < Grid.Steps; t++)
        {
            double hours = Grid.Hours(t), kept = energy * Math.Pow(1 - (loss?[t] ?? Battery.SelfDischargePerHour), hours);
            Spill[t] = Options.AllowSpill && flow[t] > 0 ? Touching(0, flow[t]) : 0;
            double idle = kept + flow[t] - Spill[t];

            // Aim anywhere in the range. What the ratings cannot do to keep it in range, an outside flow does.
            double aim = cyclic && t == Grid.Steps - 1 ? Start : Touching(Battery.MinEnergy, Capacity);
            Charge[t] = Math.Clamp((aim - idle) / (Battery.ChargeEfficiency * hours), 0, ChargeRating);
            Discharge[t] = Math.Clamp((idle - aim) * Battery.DischargeEfficiency / hours, 0, DischargeRating);
            double reached = idle + (hours * ((Battery.ChargeEfficiency * Charge[t]) - (Discharge[t] / Battery.DischargeEfficiency)));
            Energy[t] = energy = cyclic && t == Grid.Steps - 1 ? Start : Math.Clamp(reached, Battery.MinEnergy, Capacity);
            if (Math.Abs(energy - reached) > 1e-12 * Capacity)
                (flow[t], Spill[t]) = (flow[t] - Spill[t] + energy - reached, 0);
        }

        Options.SelfDischargePerHour = loss;
        Options.EnergyFlow = flow.Any(value => value != 0) ? flow : null;
    }

    private void DrawLimits(bool cyclic, bool pinsEnd)
    {
        Options.AvailableCharge = Chance(0.3) ? Series(t => Touching(Charge[t], Battery.MaxCharge)) : null;
        Options.AvailableDischarge = Chance(0.3) ? Series(t => Touching(Discharge[t], Battery.MaxDischarge)) : null;
        Options.MinEnergy = Chance(0.3) ? Series(t => Touching(Battery.MinEnergy, Energy[t])) : null;
        Options.MaxEnergy = Chance(0.3) ? Series(t => Touching(Energy[t], Battery.MaxEnergy)) : null;

        bool atLeast = Chance(0.5), final = Chance(0.3);
        Battery = cyclic ? Battery with { InitialEnergy = null, EndCondition = EndCondition.Cyclic }
            : atLeast && Energy[^1] > Start + (1e-9 * Capacity) ? Battery with { EndCondition = EndCondition.AtLeastInitial }
            : pinsEnd && final ? Battery with { FinalEnergy = Energy[^1] }
            : Battery;

        double cycles = Discharge.Select((d, t) => d * Grid.Hours(t)).Sum() / Battery.DischargeEfficiency / (Capacity - Battery.MinEnergy);
        if (Chance(0.25))
            Battery = Battery with { MaxCyclesPerDay = cycles * 24 / Grid.TotalHours * Touching(1, 1.5) };
    }

    private double[] Series(Func<int, double> value) => [.. Enumerable.Range(0, Grid.Steps).Select(value)];

    private bool Chance(double probability) => random.NextDouble() < probability;

    private double Between(double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>Wrong rows show at the limits, so half the draws are at one.</summary>
    private double Touching(double low, double high) => random.Next(4) switch { 0 => low, 1 => high, _ => Between(low, high) };
}
