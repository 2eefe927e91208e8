using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>The reach check against a MILP written by hand, on batteries that are often infeasible.</summary>
public class ReachProperties
{
    [SeededProperty(400)]
    public void ItRefusesExactlyWhatIsInfeasible(int seed)
    {
        var (plant, grid, options) = Tight(new Random(seed), [6, 12]);
        var refusal = Record.Exception(() => plant.During(grid).Add(new Model(), Formulation.SimpLp, options));
        Assert.Equal(IsFeasible(plant, grid, options) ? null : typeof(InfeasibleDeviceException), refusal?.GetType());
    }

    [SeededProperty(150)]
    public void ItRefusesNothingFeasibleWhereStepsCrossTheDays(int seed)
    {
        var (plant, grid, options) = Tight(new Random(seed), [7, 17, 30]);
        if (Record.Exception(() => plant.During(grid).Add(new Model(), Formulation.SimpLp, options)) is not null)
            Assert.False(IsFeasible(plant, grid, options));
    }

    [SeededProperty(400)]
    public void ABestEffortAlwaysHasAScheduleAndGivesWayOnlyWhereItMust(int seed)
    {
        var random = new Random(seed);
        bool crossesDays = random.Chance(0.3);
        var (plant, grid, options) = Tight(random, crossesDays ? [7, 17, 30] : [6, 12]);
        bool isFeasible = IsFeasible(plant, grid, options);
        options.BestEffort = true;
        var audit = Trade.Best(plant.During(grid), Formulation.TightMilp, random.Series(grid.Steps, -9, 9), options)
            .Schedule.Audit();
        Assert.Null(audit.Violation);
        if (!crossesDays)
            Assert.Equal(isFeasible, audit.Shortfalls.Count == 0);
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(1e15)]
    public void ALimitThatDoesNotBindHidesNoShortfall(double noLimit)
    {
        var plant = new Plant { MaxEnergy = noLimit, InitialEnergy = 0, MaxCharge = 1 };
        Near.Equal(0.01, Refused(plant with { FinalEnergy = 2.01 }, new()).Shortfall);
        Near.Equal(0.01, Refused(plant, new() { EnergyFlow = [0, -2.01] }).Shortfall);

        // It must start with 3 to cover the trip, and can then end with 1.
        Near.Equal(2, Refused(plant with { InitialEnergy = null, EndCondition = EndCondition.Cyclic },
            new() { EnergyFlow = [-4, 0] }).Shortfall);

        static InfeasibleDeviceException Refused(Plant plant, StorageOptions options) =>
            Assert.Throws<InfeasibleDeviceException>(() => plant.Hours(2).Add(new Model(), Formulation.SimpLp, options));
    }

    [Fact]
    public void ALongLeakyHorizonUnderACapStaysAccurate()
    {
        // Each hour halves the energy and brings 8, of which a ceiling of 10 leaves 3 to discharge.
        const int Steps = 4800;
        var plant = new Plant { InitialEnergy = 10, SelfDischargePerHour = 0.5 };
        double[] flow = [.. Enumerable.Repeat(8.0, Steps)];
        Assert.Null(Record.Exception(() => Add(0.3 * Steps)));
        Assert.Equal(Steps - 1, Assert.Throws<InfeasibleDeviceException>(() => Add((0.3 * Steps) - 0.1)).Step);

        void Add(double cycles) =>
            plant.Hours(Steps).Add(
                new Model(), Formulation.SimpLp, new() { EnergyFlow = flow, AllowSpill = false, MaxCycles = cycles });
    }

    private static (Plant, TimeGrid, StorageOptions) Tight(Random random, double[] lengths)
    {
        int steps = random.Next(1, 8);
        double hours = random.GetItems(lengths, 1)[0];
        var grid = TimeGrid.UniformHours(steps, hours);
        var plant = new Plant
        {
            MinEnergy = random.Touching(0, 1),
            InitialEnergy = random.Between(1, 10),
            MaxCharge = random.Between(0, 6) / hours,
            MaxDischarge = random.Between(0.1, 4) / hours,
            ChargeEfficiency = 0.8,
            DischargeEfficiency = 0.7,
            SelfDischargePerHour = random.Chance(0.5) ? random.Between(0, 0.02) : 0,
        };
        plant = random.Next(5) switch
        {
            0 => plant with { FinalEnergy = random.Between(1, 10) },
            1 => plant with { EndCondition = EndCondition.AtLeastInitial },
            2 => plant with { EndCondition = EndCondition.Cyclic, InitialEnergy = null },
            _ => plant,
        };
        if (random.Chance(0.6))
            plant = plant with { MaxCyclesPerDay = random.Between(0, 0.5), CapEachDay = random.Chance(0.6) };
        else if (random.Chance(0.6))
            plant = plant with
            {
                DischargeTaperStart = random.Between(0.2, 1),
                DischargeShareWhenEmpty = random.Touching(0, 0.5)
            };
        if (random.Chance(0.3))
            plant = plant with { ChargeTaperStart = random.Between(0, 0.9), ChargeShareWhenFull = random.Touching(0, 0.5) };

        return (plant, grid, new StorageOptions
        {
            EnergyFlow = random.Chance(0.6) ? random.Series(steps, -3, 4) : null,
            MinEnergy = random.Chance(0.4) ? random.Series(steps, 0, 5) : null,
            MaxEnergy = random.Chance(0.4) ? random.Series(steps, 5, 10) : null,
            AllowSpill = random.Chance(0.3),
        });
    }

    private static bool IsFeasible(Plant plant, TimeGrid grid, StorageOptions options)
    {
        var model = new Model();
        double floor = plant.MinEnergy!.Value, hours = grid.Hours(0);
        var start = model.NewNumVar(plant.InitialEnergy ?? floor, plant.InitialEnergy ?? 10, "");
        var (energy, discharges) = (start, new List<Variable>());
        for (int t = 0; t < grid.Steps; t++)
        {
            var (c, d, charging) = (model.NewNumVar(0, plant.MaxCharge, ""), model.NewNumVar(0, plant.MaxDischarge, ""),
                model.NewBoolVar(""));
            double flow = options.EnergyFlow?[t] ?? 0;
            var spill = model.NewNumVar(0, options.AllowSpill ? Math.Max(0, flow) : 0, "");
            var next = model.NewNumVar(Math.Max(floor, options.MinEnergy?[t] ?? 0), options.MaxEnergy?[t] ?? 10, "");
            model.Add(next == (Math.Pow(1 - plant.SelfDischargePerHour, hours) * energy) + flow - spill
                + (0.8 * hours * c) - (hours / 0.7 * d));
            model.Add(c <= plant.MaxCharge * charging);
            model.Add(d <= plant.MaxDischarge * (1 - charging));
            if (plant is { ChargeTaperStart: { } high, ChargeShareWhenFull: { } full })
                model.Add(c <= plant.MaxCharge * (full + ((1 - full) / (1 - high) * (1 - (0.1 * next)))));
            if (plant is { DischargeTaperStart: { } low, DischargeShareWhenEmpty: { } empty })
                model.Add(d <= plant.MaxDischarge * (empty + ((1 - empty) / ((10 * low) - floor) * (next - floor))));
            discharges.Add(d);
            energy = next;
        }

        double period = plant.CapEachDay ? 24 : grid.TotalHours;
        for (double from = 0; plant.MaxCyclesPerDay is { } cap && from < grid.TotalHours; from += period)
        {
            double to = Math.Min(from + period, grid.TotalHours);
            var shared =
                discharges.Select((_, t) => Math.Max(0, Math.Min(to, (t + 1) * hours) - Math.Max(from, t * hours)) / 0.7);
            model.Add(LinearExpr.WeightedSum(discharges, shared) <= cap * (to - from) / 24 * (10 - floor));
        }

        model.AddLinearConstraint(energy, plant.FinalEnergy ?? 0, plant.FinalEnergy ?? 10);
        double mostGain = plant.EndCondition == EndCondition.Cyclic ? 0 : 10;
        model.AddLinearConstraint(energy - start, plant.EndCondition is null ? -10 : 0, mostGain);
        return new Solver("scip").Solve(model) == SolveStatus.OPTIMAL;
    }
}
