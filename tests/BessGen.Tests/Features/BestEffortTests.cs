using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>A limit that a battery cannot meet gives way to the nearest energy that it can reach.</summary>
public class BestEffortTests
{
    private static readonly Plant Lossy = new() { ChargeEfficiency = 0.9, DischargeEfficiency = 0.9 };
    private static readonly double[] Prices = [10, 30];

    private static readonly (Plant Plant, StorageOptions Options, double[] Energies, double Profit,
        Shortfall[] Shortfalls)[] ByHand =
    [
        (Lossy with { MinEnergy = 1.5 }, From(1.4), [5.9, 1.5], 68.8, []),
        (Lossy with { MinEnergy = 3, MaxCharge = 1 }, From(0.5), [1.4, 2.3], -40,
            [new(0, 1.6, "MinEnergy"), new(1, 0.7, "MinEnergy")]),
        (Lossy with { MaxEnergy = 8, MaxDischarge = 0 }, From(9), [9, 9], 0,
            [new(0, 1, "MaxEnergy"), new(1, 1, "MaxEnergy")]),
        (
            Lossy with { MinEnergy = 1, SelfDischargePerHour = 1e-4 },
            new() { BestEffort = true, Start = 1, AvailableCharge = [0, 0], AvailableDischarge = [0, 0] },
            [0.9999, 0.99980001], 0, [new(0, 1e-4, "MinEnergy"), new(1, 1.9999e-4, "MinEnergy")]
        ),
        (Lossy with { FinalEnergy = 10 }, From(0), [4.5, 9], -200, [new(1, 1, "FinalEnergy")]),
    ];

    [Theory]
    [MemberData(nameof(Sets.InChain), MemberType = typeof(Sets))]
    public void TheCasesWorkedByHandHoldOnBothApis(Formulation formulation) => Assert.All(ByHand, known =>
    {
        var (profit, schedule) = Trade.Best(known.Plant.Hours(2), formulation, Prices, known.Options);
        Near.Equal([.. known.Energies, known.Profit], [.. schedule.Energy, profit], 1e-8);
        Assert.Null(schedule.Audit().Violation);
        AssertShortfalls(known.Shortfalls, schedule.Audit().Shortfalls);

        using var solver = Trade.SolverFor(formulation);
        var block = known.Plant.Hours(2).Add(solver, formulation, known.Options);
        solver.Maximize(block.Profit(Prices));
        solver.SolveByItself();
        Near.Equal(known.Profit, solver.Objective().Value());
        AssertShortfalls(known.Shortfalls, block.Shortfalls);
    });

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void EveryFormulationReturnsAsFastAsItCan(Formulation formulation)
    {
        var slow = Lossy with { MinEnergy = 3, MaxCharge = 1 };
        Near.Equal([1.4, 2.3], Trade.Best(slow.Hours(2), formulation, Prices, From(0.5)).Schedule.Energy);
        var full = Lossy with { MaxStateOfCharge = 0.5, MaxDischarge = 0.9 };
        Near.Equal([7, 6, 5], Trade.Best(full.Hours(3), formulation, [-10, -10, -10], From(8)).Schedule.Energy);
    }

    [Fact]
    public void WithoutItTheRefusalNamesTheOption() => Assert.All(ByHand, known =>
    {
        var strict = new StorageOptions { Start = known.Options.Start, AvailableCharge = known.Options.AvailableCharge };
        var refusal =
            Assert.ThrowsAny<BessException>(() => known.Plant.Hours(2).Add(new Model(), Formulation.HullLp, strict));
        Assert.Contains("BestEffort", refusal.Message, StringComparison.Ordinal);
    });

    [Fact]
    public void ItAddsNoColumnAndNoRow() => Assert.All(ByHand, known =>
    {
        var (plain, lenient) = (new Model(), new Model());
        new Battery { FinalEnergy = known.Plant.FinalEnergy }.Hours(2).AddHullLp(plain);
        known.Plant.Hours(2).Add(lenient, Formulation.HullLp, known.Options);
        Assert.Equal(
            (plain.VariablesCount(), plain.ConstraintsCount()), (lenient.VariablesCount(), lenient.ConstraintsCount()));
    });

    [Fact]
    public void AMeasuredStartMayLieOutsideButNotBelowEmpty()
    {
        var options = new StorageOptions { BestEffort = true };
        double reading = 1.4;
        Plant[] plants = [Lossy with { MinStateOfCharge = 0.15, InitialStateOfCharge = reading / 10 },
            Lossy with { MinEnergy = 1.5, InitialEnergy = reading }];
        Assert.All(
            plants, plant => Near.Equal(68.8, Trade.Best(plant.Hours(2), Formulation.HullLp, Prices, options).Profit));
        Assert.Equal("BESS003",
            Assert.Throws<BessException>(() => Lossy.Hours(2).Add(new Model(), Formulation.HullLp, From(-1))).Id);
    }

    [Fact]
    public void ATripTakesNoMoreThanTheStoreHolds()
    {
        // It holds 2 + 4.5 when a trip asks for 8.
        var options = new StorageOptions { BestEffort = true, Start = 2, EnergyFlow = [0, -8], AvailableCharge = [5, 0] };
        var schedule = Trade.Best((Lossy with { MinEnergy = 1 }).Hours(2), Formulation.HullLp, Prices, options).Schedule;
        Near.Equal([6.5, 0], schedule.Energy);
        AssertShortfalls([new(1, 1.5, "EnergyFlow"), new(1, 1, "MinEnergy")], schedule.Audit().Shortfalls);
        Assert.EndsWith("2 shortfalls, at worst: EnergyFlow is missed by 1.5 at step 1.", schedule.Audit().ToString(),
            StringComparison.Ordinal);
    }

    [Fact]
    public void TheCycleCapHoldsAndTheTargetGivesWay()
    {
        var options = new StorageOptions { BestEffort = true, Start = 8, MaxCycles = 0.2 };
        var schedule = Trade.Best((Lossy with { FinalEnergy = 1 }).Hours(2), Formulation.HullLp, Prices, options).Schedule;
        Near.Equal([8, 6], schedule.Energy);
        AssertShortfalls([new(1, 5, "FinalEnergy")], schedule.Audit().Shortfalls);
    }

    [Fact]
    public void ItReturnsNoFasterThanItsRamp()
    {
        var options = new StorageOptions { BestEffort = true, Start = 0, PreviousNetPower = 0 };
        var plant = new Plant { MinEnergy = 4, MaxRampPerHour = 1 };
        Near.Equal([1, 3, 4], Trade.Best(plant.Hours(3), Formulation.HullLp, [9, 9, 9], options).Schedule.Energy);
    }

    [Fact]
    public void AChainGivesWayAsOneGridDoes()
    {
        var slow = Lossy with { MinEnergy = 3, MaxCharge = 1, FinalEnergy = 10 };
        var model = new Model();
        var first = (slow with { FinalEnergy = null }).Hours(1).Add(model, Formulation.HullLp, From(0.5));
        Assert.Equal("BESS003",
            Assert.Throws<BessException>(() => slow.Hours(1).Add(model, Formulation.HullLp, new() { Start = first })).Id);

        var second = (slow with { FinalEnergy = null }).Hours(2)
            .Add(model, Formulation.HullLp, new() { BestEffort = true, Start = first });
        var plain = (slow with { FinalEnergy = null }).Hours(1).Add(model, Formulation.HullLp, new() { Start = second });
        var last = slow.Hours(1).Add(model, Formulation.HullLp, new() { BestEffort = true, Start = plain });
        AssertShortfalls([new(0, 0.7, "MinEnergy")], second.Shortfalls);
        AssertShortfalls([new(0, 5, "FinalEnergy")], last.Shortfalls);
        Near.Equal([5], last.Read(BessSolver.Solve(model)).Energy);
    }

    [Fact]
    public void ASizedBatteryBuildsWhatMissesLeast()
    {
        var plant = new Plant { SizeEnergyFrom = 8, MinStateOfCharge = 0.5, MaxCharge = 1 };
        var model = new Model();
        var block = plant.Hours(4).Add(model, Formulation.HullLp, From(1));
        model.Maximize(block.EnergyCapacity - block.Energy[3]);
        var schedule = block.Read(BessSolver.Solve(model));
        Near.Equal([2, 3, 4, 4, 8], [.. schedule.Energy, schedule.EnergyCapacity]);
        Assert.Null(schedule.Audit().Violation);
    }

    [Fact]
    public void AnOutsideScheduleIsAuditedAgainstWhatGaveWay()
    {
        var hours = (Lossy with { MinEnergy = 3, MaxCharge = 1 }).Hours(2);
        Assert.True(hours.ToSchedule([1, 1], [0, 0], [1.4, 2.3], From(0.5))
            .Audit() is { IsRealizable: true, Shortfalls.Count: 2 });
        Assert.Equal(1, hours.ToSchedule([1, 0], [0, 0], [1.4, 1.4], From(0.5)).Audit().FirstViolationStep);
    }

    private static StorageOptions From(double start) => new() { BestEffort = true, Start = start };

    private static void AssertShortfalls(Shortfall[] expected, IReadOnlyList<Shortfall> actual) =>
        Assert.Equal(expected, actual.Select(shortfall => shortfall with { Amount = Math.Round(shortfall.Amount, 10) }));
}
