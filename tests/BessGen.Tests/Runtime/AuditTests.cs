using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public class AuditTests
{
    private static readonly Battery Lossy = new() { InitialEnergy = 9, ChargeEfficiency = 0.5, DischargeEfficiency = 0.5 };

    [Fact]
    public void BurningIsFoundCountedAndReplayed()
    {
        // In step 1 the model stores 2.5 and draws 2. A real battery takes the net 4 and stores 2.
        var audit = Lossy.Hours(2).ToSchedule([0, 5], [0, 1], [9, 9.5]).Audit();
        Assert.Equal([1], audit.SimultaneousSteps);
        Assert.Equal([9, 11], audit.ReplayedEnergy);
        Assert.Equal((0.5, 1.5, false, 1), (audit.SimultaneousShare, audit.BurnedEnergy, audit.IsExact, audit.FirstViolationStep));
        Assert.Equal("at step 1 the energy is 11, 1 above its limit of 10", audit.Violation);
    }

    [Fact]
    public void ASimultaneousScheduleMayStillBeRealizable() =>
        Assert.True(Lossy.Hours(1).ToSchedule([1], [2], [5.5]).Audit() is { IsExact: false, IsRealizable: true });

    [Theory]
    [InlineData(1e-6, 0.1, false, 0)]
    [InlineData(1e6, 1e-12, true, 1)]
    public void ExactnessDoesNotDependOnTheUnitButThePapersCountDoes(double unit, double charge, bool isExact, int counted)
    {
        var battery = new Battery { MaxEnergy = 10 * unit, MaxCharge = 5 * unit, MaxDischarge = 5 * unit };
        var audit = battery.Hours(1).ToSchedule([charge * unit], [unit], [4 * unit]).Audit();
        Assert.Equal((isExact, counted), (audit.IsExact, audit.SimultaneousSteps.Count));
    }

    [Fact]
    public void AHugeRatingHidesNoBurning() =>
        Assert.False((Lossy with { MaxCharge = 1e12, MaxDischarge = 1e12 }).Hours(1).ToSchedule([4], [1], [9]).Audit().IsExact);

    [Fact]
    public void EveryFeatureIsALimit()
    {
        // The schedule draws 2 and then 4, and ends at 3.
        Assert.Null(Violation(Lossy, new()));
        Assert.StartsWith("at step 1 the discharge power", Violation(Lossy, new() { AvailableDischarge = [5, 1] }));
        Assert.StartsWith("at step 0 the energy is 7, 1 below", Violation(Lossy, new() { MinEnergy = [8, 0] }));
        Assert.StartsWith("at step 1 the energy is 3, 1 above", Violation(Lossy, new() { MaxEnergy = [10, 2] }));
        Assert.StartsWith("at step 1 the energy is -1", Violation(Lossy, new() { EnergyFlow = [0, -4] }));
        Assert.StartsWith("at step 1 the energy is -2.75", Violation(Lossy with { SelfDischargePerHour = 0.5 }, new()));
        Assert.StartsWith("at step 1 the final energy is 3, 1 above", Violation(Lossy with { FinalEnergy = 2 }, new()));
        Assert.StartsWith("at step 1 the final energy is 3, 6 below",
            Violation(Lossy with { EndCondition = EndCondition.AtLeastInitial }, new()));
        Assert.StartsWith("at step 1 the throughput is 6, 1 above", Violation(Lossy with { MaxCyclesPerDay = 6 }, new()));

        static string? Violation(Battery battery, StorageOptions options) =>
            battery.Hours(2).ToSchedule([0, 0], [1, 2], [7, 3], options).Audit().Violation;
    }

    [Theory]
    [InlineData(5, 0, "at step 0 the energy is given as 0, but the powers lead to 4.5: 4.5 vanishes", 4.5)]
    [InlineData(0, 9, "at step 0 the energy is given as 9, but the powers lead to 0: 9 comes from nowhere", 9)]
    public void EnergiesThatDoNotFollowFromThePowersAreReported(double charge, double energy, string words, double amount)
    {
        var audit = new Battery { InitialEnergy = 0, ChargeEfficiency = 0.9 }.Hours(2)
            .ToSchedule([charge, 0], [0, 0], [energy, energy]).Audit();
        Assert.Equal((false, 0, words, amount),
            (audit.IsRealizable, audit.FirstViolationStep, audit.Violation, audit.UnexplainedEnergy));
        Assert.Equal([0], audit.UnbalancedSteps);
    }

    [Fact]
    public void ABrokenLimitDoesNotHideThem()
    {
        var audit = Lossy.Hours(1).ToSchedule([4], [0], [10]).Audit();
        Assert.Equal(
            "Not realizable: at step 0 the energy is 11, 1 above its limit of 10. 0 of 1 steps are simultaneous and burn 0. "
            + "1 of 1 energies do not follow from the powers, by 1 in all.",
            audit.ToString());
    }

    [Fact]
    public void ANegativePowerIsReported() =>
        Assert.StartsWith("at step 0 the charge power is -1", Lossy.Hours(1).ToSchedule([-1], [0], [8.5]).Audit().Violation);

    [Fact]
    public void ReadingsKeptAsFloatsPass()
    {
        var home = new Battery { MaxEnergy = 13500, InitialEnergy = 13000.1, MaxCharge = 5000, ChargeEfficiency = 0.93 };
        Assert.Null(home.Hours(1).ToSchedule([100.1f], [0], [(float)(13000.1 + (0.93 * 100.1))]).Audit().Violation);
    }

    [Theory]
    [InlineData(1e6, 0.005)]
    [InlineData(1e9, 1)]
    [InlineData(1e15, 0.005)]
    [InlineData(1e15, 1000)]
    public void LimitsThatDoNotBindHideNothing(double noLimit, double power)
    {
        var open = new Battery
        {
            MaxEnergy = noLimit,
            MaxCharge = noLimit,
            MaxDischarge = noLimit,
            InitialEnergy = 0,
            SizeEnergyFrom = 0
        };
        Assert.StartsWith("at step 0 the energy is -", open.Hours(1).ToSchedule([0], [power], [0]).Audit().Violation);
        Assert.EndsWith("comes from nowhere", open.Hours(1).ToSchedule([0], [0], [power]).Audit().Violation);
        Assert.False(open.Hours(1).ToSchedule([power], [power / 100], [0.99 * power]).Audit().IsExact);

        // The values of a model in which a discharge costs no energy.
        var model = new Model();
        var block = open.Hours(1).AddSimpLp(model);
        var solver = new Solver("glop");
        solver.Solve(Fixed(model.VariablesCount(), block.Discharge[0].Index, power));
        Assert.Contains("energy balance", Assert.Throws<InvalidOperationException>(() => block.Read(solver)).Message,
            StringComparison.Ordinal);

        static Model Fixed(int columns, int chosen, double value)
        {
            var model = new Model();
            for (int column = 0; column < columns; column++)
                model.NewNumVar(column == chosen ? value : 0, column == chosen ? value : 0, "");
            return model;
        }
    }

    [Fact]
    public void ADeepStoreHidesNoEnergyThatItKeepsForItself()
    {
        var halfFull = new Battery { MaxEnergy = 1e9, EndCondition = EndCondition.AtLeastInitial };
        Assert.StartsWith("at step 0 the final energy", halfFull.Hours(1).ToSchedule([0], [1], [5e8 - 1]).Audit().Violation);
    }

    [Fact]
    public void MissingInflowCountsAsSpilled()
    {
        var schedule = Lossy.Hours(1).ToSchedule([0], [0], [10], new() { EnergyFlow = [4] });
        Assert.Equal((3, true), (schedule.Spill[0], schedule.Audit().IsRealizable));
    }
}
