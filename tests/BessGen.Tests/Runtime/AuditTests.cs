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
        Assert.StartsWith("at step 1 the final energy is 3, 6 below", Violation(Lossy with { EndCondition = EndCondition.AtLeastInitial }, new()));
        Assert.StartsWith("at step 1 the throughput is 6, 1 above", Violation(Lossy with { MaxCyclesPerDay = 6 }, new()));

        static string? Violation(Battery battery, StorageOptions options) => battery.Hours(2).ToSchedule([0, 0], [1, 2], [7, 3], options).Audit().Violation;
    }

    [Fact]
    public void MissingInflowCountsAsSpilled()
    {
        var schedule = Lossy.Hours(1).ToSchedule([0], [0], [10], new() { EnergyFlow = [4] });
        Assert.Equal((3, true), (schedule.Spill[0], schedule.Audit().IsRealizable));
    }
}
