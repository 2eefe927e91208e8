using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>Faults that users have reported in other tools, each with a value derived by hand.</summary>
public class ReportedFaultTests
{
    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void TheLossIsTakenPerHourAndNotPerStep(Formulation formulation)
    {
        // 19 % an hour leaves 0.9 after half an hour, and 0.81² after two hours.
        var battery = new Battery { InitialEnergy = 10, SelfDischargePerHour = 0.19 };
        var idle = new StorageOptions { AvailableCharge = [0, 0, 0], AvailableDischarge = [0, 0, 0] };
        var (_, schedule) = Trade.Best(battery.Over(TimeGrid.FromHours([0.5, 0.5, 2])), formulation, [1, 1, 1], idle);
        Near.Equal([9, 8.1, 5.31441], schedule.Energy);
        Near.Equal([9, 8.1, 5.31441], schedule.Audit().ReplayedEnergy);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void ADaysWeightStaysOutOfTheEnergyBalance(Formulation formulation)
    {
        // Of 4 stored, 3.6 are left in the first hour and sell at 10, on each of 365 days.
        var model = new Model();
        var day = new Battery { InitialEnergy = 4, SelfDischargePerHour = 0.1 }.Hours(2).Add(model, formulation);
        model.Maximize(365 * day.Profit([10, 10]));
        var solution = BessSolver.Solve(model);
        Near.Equal(365 * 36, solution.Objective);
        Near.Equal([3.6, 0], day.Read(solution).NetPower);
    }

    [Fact]
    public void AnInitialEnergyUnderACyclicEndIsRefusedAndNotIgnored()
    {
        var cyclic = new Battery { EndCondition = EndCondition.Cyclic };
        foreach (var (battery, start) in new (Battery, StartEnergy?)[] { (Starting(cyclic, 3), null), (cyclic, 3) })
            Assert.Equal("BESS011",
                Assert.Throws<BessException>(() => battery.Hours(2).AddHullLp(new Model(), new() { Start = start })).Id);

        static Battery Starting(Battery battery, double energy) => battery with { InitialEnergy = energy };
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void PowerIsLimitedByTheSizeBuilt(Formulation formulation)
    {
        // Built for 2 and 1 of a possible 5: it is paid to take 2, and then sells 1.
        var model = new Model();
        var block = new Battery { InitialEnergy = 0, SizeChargeFrom = 0, SizeDischargeFrom = 0 }.Hours(2).Add(model, formulation);
        model.Add(block.ChargeRating == 2);
        model.Add(block.DischargeRating == 1);
        model.Maximize(block.Profit([-10, 100]));
        var schedule = block.Read(BessSolver.Solve(model));
        Near.Equal([-2, 1], schedule.NetPower);
        Near.Equal([2, 1], [schedule.ChargeRating, schedule.DischargeRating]);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void AnEmptyBatteryWithSelfDischargeStaysFeasible(Formulation formulation)
    {
        // At 0 it loses nothing. At a floor of 2 it loses 0.2 an hour, which takes 0.25 from the grid to replace.
        var battery = new Battery { InitialEnergy = 0, SelfDischargePerHour = 0.1, ChargeEfficiency = 0.8, DischargeEfficiency = 1 };
        Near.Equal([0, 0], Trade.Best(battery.Hours(2), formulation, [1, 1]).Schedule.NetPower);
        Near.Equal([-0.25, -0.25],
            Trade.Best((battery with { MinEnergy = 2, InitialEnergy = 2 }).Hours(2), formulation, [1, 1]).Schedule.NetPower);
    }

    [Fact]
    public void EnergyIsNotBurnedToMakeAnInfeasibleModelFeasible()
    {
        // The battery has room for 1 and must take 3. SimpLp burns 1.5·min(c, d) to make it fit.
        var model = new Model();
        var block = new Battery { InitialEnergy = 9, ChargeEfficiency = 0.5, DischargeEfficiency = 0.5 }.Hours(1).AddSimpLp(model);
        model.Add(block.NetPower(0) == -3);
        model.Maximize(block.Energy[0]);

        var audit = block.Read(BessSolver.Solve(model)).Audit();
        Assert.Equal((false, false, 0), (audit.IsExact, audit.IsRealizable, audit.FirstViolationStep));
        Near.Equal(0.5, audit.BurnedEnergy);
        Assert.Equal(SolutionStatus.Infeasible, BessSolver.SolveExact(model, [block]).Status);
    }
}
