using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>Shares of the capacity, and caps on the cycles, by hand.</summary>
public class LimitTests
{
    [Theory]
    [MemberData(nameof(Sets.AllButRobust), MemberType = typeof(Sets))]
    public void SharesStateTheLimitsTheStartAndTheEnd(Formulation formulation)
    {
        var plant = new Plant
        {
            MaxCharge = 9,
            MaxDischarge = 9,
            MinStateOfCharge = 0.1,
            MaxStateOfCharge = 0.8,
            InitialStateOfCharge = 0.3,
            FinalStateOfCharge = 0.6
        };
        var fixedSize = Trade.Best(plant.Hours(3), formulation, [1, 9, 1]).Schedule;
        Near.Equal([3, 8, 1, 6], [fixedSize.InitialEnergy, .. fixedSize.Energy]);
        Near.Equal(fixedSize.Throughput / 7, fixedSize.Cycles);

        // A unit of capacity buys 0.5 at 1 twice and sells 0.7 at 9, so it earns 5.3, until the ratings bind.
        using var solver = Trade.SolverFor(formulation);
        var block = (plant with { SizeEnergyFrom = 0, MaxEnergy = 100, MaxDischarge = 7 }).Hours(3).Add(solver, formulation);
        solver.Maximize(block.Profit([1, 9, 1]) - (5 * block.EnergyCapacity));
        solver.SolveByItself();
        var sized = block.Read();
        Near.Equal(
            [3, 10, 1, 8], [solver.Objective().Value(), sized.EnergyCapacity, sized.EnergyFloor, sized.EnergyCeiling]);
        Near.Equal([3, 8, 1, 6], [sized.InitialEnergy, .. sized.Energy]);
        Assert.Null(sized.Audit().Violation);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(10.0)]
    public void TheDefaultStartIsHalfwayBetweenFloorAndCeiling(double? sizeFrom)
    {
        var plant = new Plant { MinStateOfCharge = 0.2, MaxStateOfCharge = 0.6, SizeEnergyFrom = sizeFrom };
        Near.Equal(4, Trade.Best(plant.Hours(1), Formulation.HullLp, [1]).Schedule.InitialEnergy);
    }

    [Fact]
    public void SharesOfAFixedCapacityAreBoundsAlone()
    {
        var (shares, amounts) = (new Model(), new Model());
        new Plant { MinStateOfCharge = 0.25, MaxStateOfCharge = 0.75, FinalStateOfCharge = 0.5 }.Hours(3)
            .Add(shares, Formulation.HullLp);
        new Battery { MinEnergy = 2.5, MaxEnergy = 7.5, FinalEnergy = 5 }.Hours(3).AddHullLp(amounts);
        Assert.Equal(amounts.ExportToLpString(false), shares.ExportToLpString(false));
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void ABatteryThatIsAllBackupOnlyMakesUpForItsLoss(Formulation formulation)
    {
        var (profit, schedule) =
            Trade.Best(new Plant { MinEnergy = 10, SelfDischargePerHour = 0.1 }.Hours(2), formulation, [1, 9]);
        Near.Equal([-10, 10, 10, 0], [profit, .. schedule.Energy, schedule.Cycles]);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void ACapForEachDayCannotBeSavedUp(Formulation formulation)
    {
        // Steps of 12 hours: two days that allow 2 each, and half a day that allows 1.
        var plant = new Plant { InitialEnergy = 10, MaxCharge = 0, MaxCyclesPerDay = 0.2 };
        var grid = TimeGrid.UniformHours(5, 12);
        double[] prices = [1, 2, 3, 4, 9];
        Near.Equal(5 * 9, Trade.Best(plant.During(grid), formulation, prices).Profit);
        Near.Equal((2 * 2) + (2 * 4) + 9,
            Trade.Best((plant with { CapEachDay = true }).During(grid), formulation, prices).Profit);
    }

    [Theory]
    [InlineData(new double[] { 16, 16, 16 }, new double[] { 0, 1, 0 }, 4)]
    [InlineData(new double[] { 20, 16, 12 }, new double[] { 0, 1, 0 }, 2 * 16 / 12.0)]
    [InlineData(new double[] { 12, 72 }, new double[] { 0, 1 }, 6)]
    public void AStepAcrossMidnightCountsInEachDayByItsHours(double[] hours, double[] prices, double profit)
    {
        var plant = new Plant { InitialEnergy = 10, MaxCyclesPerDay = 0.2, CapEachDay = true };
        var best = Trade.Best(plant.During(TimeGrid.FromHours(hours)), Formulation.HullLp, prices, new() { Name = "named" });
        Near.Equal(profit, best.Profit);
        Assert.Null(best.Schedule.Audit().Violation);
    }

    [Fact]
    public void FiveMinuteStepsMakeWholeDays()
    {
        var (each, whole) = (new Model(), new Model());
        var (plant, grid) = (new Plant { MaxCyclesPerDay = 1 }, TimeGrid.Uniform(288 * 30, TimeSpan.FromMinutes(5)));
        plant.During(grid).Add(whole, Formulation.SimpLp);
        (plant with { CapEachDay = true }).During(grid).Add(each, Formulation.SimpLp);
        Assert.Equal(29, each.ConstraintsCount() - whole.ConstraintsCount());
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void ABudgetReplacesTheCapOrStandsAlone(Formulation formulation)
    {
        var options = new StorageOptions { MaxCycles = 0.3 };
        Near.Equal(3, Trade.Best(new Plant { MaxCyclesPerDay = 0, CapEachDay = true }.Hours(2), formulation, [1, 1],
            options).Profit);
        Near.Equal(0.3 * 1.3 * 0.9,
            Trade.Best(new Example1().Day, formulation, [.. Enumerable.Repeat(1.0, 24)], options).Profit);
    }

    [Fact]
    public void TheAuditKnowsEachLimit()
    {
        // Steps of 12 hours that take out 3 and then 1, from 8.
        Assert.Null(Violation(new() { MaxCyclesPerDay = 0.3 }));
        Assert.StartsWith("at step 0 the day's throughput is 3, 0.5 above",
            Violation(new() { MaxCyclesPerDay = 0.25, CapEachDay = true }));
        Assert.StartsWith("at step 2 the throughput is 4, 0.5 above", Violation(new(), new() { MaxCycles = 0.35 }));
        Assert.StartsWith("at step 2 the energy is 4, 0.5 below", Violation(new() { MinStateOfCharge = 0.45 }));
        Assert.StartsWith("at step 2 the final energy is 4, 1 above", Violation(new() { FinalStateOfCharge = 0.3 }));
        var high = new Plant { MaxStateOfCharge = 0.8, InitialEnergy = 8 }.Hours(1).ToSchedule([1], [0], [9]);
        Assert.StartsWith("at step 0 the energy is 9, 1 above", high.Audit().Violation);

        static string? Violation(Plant plant, StorageOptions? options = null) => (plant with { InitialEnergy = 8 })
            .During(TimeGrid.UniformHours(3, 12)).ToSchedule([0, 0, 0], [3 / 12.0, 0, 1 / 12.0], [5, 5, 4], options)
            .Audit().Violation;
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    public void ABadBudgetIsRefusedByName(double cycles)
    {
        var refusal = Assert.Throws<BessException>(
            () => new Battery().Hours(1).AddHullLp(new Model(), new() { MaxCycles = cycles }));
        Assert.Equal(("BESS012", "MaxCycles"), (refusal.Id, refusal.Parameter));
    }
}
