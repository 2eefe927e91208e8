using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>Storage that carries energy through real days, each of which runs a typical day.</summary>
public class LinkedTests
{
    private static readonly Plant Store = new() { MaxEnergy = 100, InitialEnergy = 0 };

    [SeededProperty(250)]
    public void ALinkedYearEqualsTheYearWrittenOut(int seed)
    {
        var random = new Random(seed);
        var real = new Operation(seed, random.GetItems<PlantValues>([new Plant(), new Stacked(), new Called()], 1)[0]);
        var grid = real.Grid.Slice(0, Math.Min(3, real.Grid.Steps));
        var formulation = random.GetItems([Formulation.TightMilp, Formulation.ExactMilp, Formulation.HullLp,
            Formulation.NaAlLp, Formulation.SimpLp], 1)[0];
        int[] order = [0, 1, .. random.GetItems([0, 1], random.Next(5))];
        random.Shuffle(order);
        double[][] flows = [random.Series(grid.Steps, -0.5, 1), new double[grid.Steps]];
        var options = new StorageOptions
        {
            MaxCycles = real.Options.MaxCycles,
            PreviousNetPower = real.Options.PreviousNetPower,
            Name = "store"
        };

        // Written out, a tight LP knows the limits of the day before, and so is tighter than the linked one.
        bool hasLimits = formulation != Formulation.HullLp && random.Chance(0.5);
        double[][]? floors = hasLimits ? [Shares(0, 0.4), Shares(0, 0.4)] : null;
        double[][]? ceilings = hasLimits ? [Shares(0.6, 1), Shares(0.6, 1)] : null;

        double? linked = Optimum(model =>
        {
            StorageOptions[] days =
            [
                new() { MinEnergy = floors?[0], MaxEnergy = ceilings?[0], EnergyFlow = flows[0] },
                new() { MinEnergy = floors?[1], MaxEnergy = ceilings?[1] },
            ];
            var year = real.Plant.During(grid).AddLinked(model, formulation, order, options, days);
            return ([.. order.Select(k => (year.Days[k], 0))], year.Read);
        });
        double? written = Optimum(model =>
        {
            (options.EnergyFlow, options.MinEnergy, options.MaxEnergy) = (Join(flows), Join(floors), Join(ceilings));
            var hours = order.SelectMany(_ => Enumerable.Range(0, grid.Steps).Select(grid.Hours));
            var block = real.Plant.During(TimeGrid.FromHours(hours)).Add(model, formulation, options);
            RunAlike(model, block, order);
            return ([.. order.Select((_, n) => (block, n * grid.Steps))], block.Read);
        });
        Assert.Equal(written is null, linked is null);
        Near.Equal(written ?? 0, linked ?? 0, scale: 100);

        double[] Shares(double least, double most) =>
            random.Series(grid.Steps, least * real.Capacity, most * real.Capacity);

        double[]? Join(double[][]? days) => days is null ? null : [.. order.SelectMany(k => days[k])];

        double? Optimum(Func<Model, ((ModelBlock Block, int First)[] Days, Func<Solution, Schedule> Read)> add)
        {
            var model = new Model();
            ((ModelBlock Block, int First)[] Days, Func<Solution, Schedule> Read) added;
            try
            {
                added = add(model);
            }
            catch (InfeasibleDeviceException)
            {
                return null;
            }

            var revenue = LinearExpr.Sum(
                added.Days.Select((day, n) => Revenue(day.Block, day.First, grid.Steps, new Random(seed - order[n]))));
            model.Maximize(real.Plant.SizeEnergyFrom is null ? revenue
                : revenue - (20 * added.Days[0].Block.EnergyCapacity));
            var solution = BessSolver.Solve(model, Trade.Precise);
            if (solution.HasSolution && formulation is Formulation.TightMilp or Formulation.ExactMilp)
                Assert.Null(added.Read(solution).Audit().Violation);
            return solution.HasSolution ? solution.Objective : null;
        }
    }

    [Theory]
    [MemberData(nameof(Sets.AllButRobust), MemberType = typeof(Sets))]
    public void NoRealDayOverflowsBetweenItsStartAndItsEnd(Formulation formulation)
    {
        // A cheap day takes 5 and must give back 2. Three of them would start the third at 6, and peak at 11.
        using var solver = Trade.SolverFor(formulation);
        var year = (Store with { MaxEnergy = 10, MaxDischarge = 9 }).Hours(2).AddLinked(solver, formulation, [0, 0, 0, 1]);
        solver.Add(year.Days[0].NetPower(1) == 2);
        solver.Maximize((3 * year.Days[0].Profit([-1, 0])) + year.Days[1].Profit([9, 0]));
        solver.SolveByItself();

        var schedule = year.Read();
        Near.Equal([14 / 3.0, 8 / 3.0, 22 / 3.0, 16 / 3.0, 10, 8, 0], [.. schedule.Energy.Take(7)]);
        Near.Equal([0, 8 / 3.0, 16 / 3.0, 8], [.. year.StartOfDay.Select(start => start.SolutionValue())]);
        Near.Equal(schedule.Energy[^1], year.End.SolutionValue());
        Assert.Null(schedule.Audit().Violation);
        Assert.Null(year.Days[0].Read().Audit().Violation);
    }

    [Fact]
    public void ASequenceMayFollowABlockAndBeFollowed()
    {
        var ramped = Store with { SizeEnergyFrom = 0, MaxRampPerHour = 1, MaxCharge = 9 };
        var model = new Model();
        var lead = ramped.Hours(1).Add(model, Formulation.HullLp, new() { PreviousNetPower = 0 });
        var year = ramped.Hours(1).AddLinked(model, Formulation.HullLp, [0, 0, 1], new() { Start = lead });
        var tail = (Store with { MaxCharge = 0 }).Hours(1).Add(model, Formulation.HullLp, new() { Start = year.End });
        model.Maximize(tail.Energy[0] - (0.1 * year.Days[1].EnergyCapacity));
        var solver = new Solver("glop");
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));

        var schedule = year.Read(solver);
        Near.Equal([1, 3, 5, 8, 8], [schedule.InitialEnergy, .. schedule.Energy, solver.Value(lead.EnergyCapacity)]);
        Assert.Null(schedule.Audit().Violation);
    }

    [Fact]
    public void WhatCannotBeLinkedIsRefusedBeforeAnythingIsAdded()
    {
        var model = new Model();
        var typical = Store.Hours(2).AddLinked(model, Formulation.HullLp, [0]).Days[0];
        var size = (model.VariablesCount(), model.ConstraintsCount());
        Formulation[] robust = [Formulation.RobustLp];

        Refused("BESS011", "RobustLp knows only a range", () => Store.Hours(2).AddLinked(model, robust[0], [0]));
        Refused("BESS011", "[CycleAgeing]", () => new Aged().Hours(2).AddLinked(model, Formulation.HullLp, [0]));
        Refused("BESS011", "BestEffort", () => Link([0], new() { BestEffort = true }));
        Refused("BESS011", "is a typical day", () => Link([0], new() { Start = typical }));
        Refused("BESS011", "days[0] may hold only series", () => Link([0], days: [new() { Start = 1 }]));
        Refused("BESS005", "0 steps", () => Link([]));
        Refused("BESS013", "order is -1 at real day 1", () => Link([0, -1]));
        Refused("BESS013", "order is 20240101", () => Link([20240101]));
        Refused("BESS013", "from 0 to 0", () => Link([1], days: [null]));
        Refused("BESS013", "Plant day 1: EnergyFlow has 1 values", () =>
            Link([0, 1], days: [null, new() { EnergyFlow = [1] }]));
        Refused("BESS010", "after step 5", () =>
            (Store with { FinalEnergy = 31 }).Hours(2).AddLinked(model, Formulation.HullLp, [0, 0, 0]));
        Assert.Equal(size, (model.VariablesCount(), model.ConstraintsCount()));

        void Link(int[] order, StorageOptions? options = null, StorageOptions?[]? days = null) =>
            Store.Hours(2).AddLinked(model, Formulation.HullLp, order, options, days);

        static void Refused(string id, string words, Action add)
        {
            var refusal = Assert.ThrowsAny<BessException>(add);
            Assert.Equal(id, refusal.Id);
            Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public void NamesAreUniqueAndEveryTypicalDayIsABlockOfTheModel()
    {
        using var solver = Trade.SolverFor(Formulation.HullLp);
        var plant =
            new Called { MaxRampPerHour = 1, MaxCyclesPerDay = 1, CapEachDay = true, EndCondition = EndCondition.Cyclic };
        var year = plant.Hours(24).AddLinked(solver, Formulation.HullLp, [0, 1, 1, 0], new() { Name = "lake" });
        string[] names = [.. solver.variables().Select(variable => variable.Name()),
            .. solver.constraints().Select(row => row.Name())];
        Assert.Equal(names.Length, names.Distinct().Count());
        Assert.Equal(("lake_day_1.charge.0", "lake.dayStart3"), (year.Days[1].Charge[0].Name(), year.StartOfDay[3].Name()));
        Assert.Equal(year.Days.Select(day => day.Layout), year.Days[0].Host.Blocks);
    }

    private static LinearExprBuilder Revenue(ModelBlock block, int first, int steps, Random random)
    {
        var revenue = LinearExpr.NewBuilder();
        for (int t = first; t < first + steps; t++)
        {
            revenue.AddTerm(block.NetPower(t), random.Between(-60, 60));
            foreach (var product in block.Reserves)
                revenue.AddTerm(block.Reserve(product.Name)[t], random.Between(-10, 30));
        }

        return revenue;
    }

    /// <summary>Makes each real day do what the first with its typical day does. Only their energies may differ.</summary>
    private static void RunAlike(Model model, ModelBlock block, int[] order)
    {
        int steps = block.Steps / order.Length, stride = block.Layout.Stride;
        for (int t = 0; t < block.Steps; t++)
        {
            int twin = (Array.IndexOf(order, order[t / steps]) * steps) + (t % steps);
            foreach (int column in Enumerable.Range(block.Charge[t].Index, stride)
                .Where(column => twin != t && column != block.Energy[t].Index))
                model.Add(model.VarFromIndex(column) == model.VarFromIndex(column - ((t - twin) * stride)));
        }
    }
}
