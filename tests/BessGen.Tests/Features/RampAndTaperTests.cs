using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public class RampAndTaperTests
{
    private static readonly Plant Ramped = new() { MaxEnergy = 100, MaxRampPerHour = 2 };

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void TheRampRunsFromMiddleToMiddle(Formulation formulation)
    {
        var horizon = Ramped.During(TimeGrid.FromHours([0.5, 1, 2]));
        Near.Equal([-2, -0.5, 2.5],
            Trade.Best(horizon, formulation, [1, 1, 1], new() { PreviousNetPower = -3 }).Schedule.NetPower);
        Near.Equal([5, 5, 5], Trade.Best(horizon, formulation, [1, 1, 1]).Schedule.NetPower);
    }

    [Theory]
    [MemberData(nameof(Sets.AllButRobust), MemberType = typeof(Sets))]
    public void TheRampWrapsRoundACyclicHorizon(Formulation formulation)
    {
        // Without the wrap it would go from −2 through 0 to 2.
        var cyclic = Ramped with { EndCondition = EndCondition.Cyclic };
        Near.Equal(2, Trade.Best(cyclic.Hours(3), formulation, [0, 1, 2]).Profit);
        Near.Equal(0, Trade.Best(cyclic.Hours(1), formulation, [1]).Profit);
    }

    [Theory]
    [MemberData(nameof(Sets.AllButRobust), MemberType = typeof(Sets))]
    public void TheRampRunsOnAcrossChainedBlocks(Formulation formulation)
    {
        var sized = Ramped with { SizeEnergyFrom = 100 };
        using var solver = Trade.SolverFor(formulation);
        var first = sized.During(TimeGrid.UniformHours(1, 0.5)).Add(solver, formulation, new() { PreviousNetPower = -3 });
        var second = sized.Hours(1).Add(solver, formulation, new() { Start = first });
        var third = sized.During(TimeGrid.UniformHours(1, 2)).Add(solver, formulation, new() { Start = second });
        solver.Maximize(first.Profit([1]) + second.Profit([1]) + third.Profit([1]));
        solver.SolveByItself();
        Near.Equal([-2, -0.5, 2.5], [first.Read().NetPower[0], second.Read().NetPower[0], third.Read().NetPower[0]]);
        Assert.Null(third.Read().Audit().Violation);
    }

    [Fact]
    public void APowerBeforeThatCannotBeLeftIsRefused()
    {
        Assert.Contains(
            "step 0 allows: 2 short", Refusal(Ramped, new() { PreviousNetPower = 9 }).Message, StringComparison.Ordinal);
        Assert.Equal("BESS010", Refusal(Ramped, new() { PreviousNetPower = 5, Start = 3.5 }).Id);
        Assert.Equal("BESS010", Refusal(Ramped, new() { PreviousNetPower = 5, Start = 3.5, BestEffort = true }).Id);
        Assert.Equal("BESS012", Refusal(Ramped, new() { PreviousNetPower = double.NaN }).Id);
        Assert.Equal("BESS011", Refusal(Ramped,
            new() { PreviousNetPower = 0, Start = Ramped.Hours(1).Add(new Model(), Formulation.HullLp) }).Id);

        static BessException Refusal(Plant plant, StorageOptions options) =>
            Assert.ThrowsAny<BessException>(() => plant.Hours(2).Add(new Model(), Formulation.HullLp, options));
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void TheChargeTaperGivesTheFigureThatOemofPublishes(Formulation formulation)
    {
        var plant = new Plant
        {
            MaxEnergy = 100,
            InitialEnergy = 0,
            MaxCharge = 10,
            ChargeTaperStart = 0.2,
            ChargeShareWhenFull = 0.3
        };
        var schedule = Trade.Best(plant.Hours(10), formulation, [.. Enumerable.Repeat(-1.0, 10)]).Schedule;
        Assert.Equal(75.87, schedule.Energy[^1], 0.005);
        Assert.Null(schedule.Audit().Violation);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void TheDischargeTaperUsesTheEndEnergy(Formulation formulation)
    {
        // d = 5·(0.2 + 0.8·(6 − d − 2)/4) gives 2.5.
        var plant = new Plant
        {
            MinStateOfCharge = 0.2,
            InitialEnergy = 6,
            DischargeTaperStart = 0.6,
            DischargeShareWhenEmpty = 0.2
        };
        Near.Equal(2.5, Trade.Best(plant.Hours(1), formulation, [1]).Profit);

        // The same battery, as one size of many.
        var model = new Model();
        var block = (plant with
        {
            MaxEnergy = 40,
            MaxDischarge = 30,
            SizeEnergyFrom = 0,
            SizeDischargeFrom = 0,
            DurationHours = 2
        }).Hours(1).Add(model, formulation);
        model.Add(block.EnergyCapacity == 10);
        model.Maximize(block.NetPower(0));
        Near.Equal(2.5, BessSolver.Solve(model).Objective);
    }

    [Fact]
    public void TheAuditKnowsThem()
    {
        // From 5 it charges 2, and then discharges 3.
        Assert.Null(Violation(new() { MaxRampPerHour = 5, ChargeTaperStart = 0.25, DischargeTaperStart = 2 / 3.0 }));
        Assert.StartsWith("at step 1 the change in power is 5, 1 above", Violation(new() { MaxRampPerHour = 4 }));
        Assert.StartsWith("at step 0 the change in power is 6, 1 above",
            Violation(new() { MaxRampPerHour = 5 }, new() { PreviousNetPower = 4 }));
        Assert.StartsWith("at step 0 the tapered charge power is 2, 0.5", Violation(new() { ChargeTaperStart = 0 }));
        Assert.StartsWith("at step 1 the tapered discharge power is 3, 0.5", Violation(new() { DischargeTaperStart = 0.8 }));

        var round = (Ramped with { EndCondition = EndCondition.Cyclic }).Hours(3)
            .ToSchedule([2, 0, 0], [0, 0, 2], [7, 7, 5]);
        Assert.StartsWith("at step 2 the change in power round to the first step is 4", round.Audit().Violation);

        static string? Violation(Plant plant, StorageOptions? options = null) =>
            plant.Hours(2).ToSchedule([2, 0], [0, 3], [7, 4], options).Audit().Violation;
    }
}
