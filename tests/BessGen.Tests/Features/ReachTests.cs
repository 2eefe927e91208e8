using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>A battery that is infeasible by itself is refused at Add, with the step and the shortfall.</summary>
public class ReachTests
{
    private static readonly Battery Slow =
        new() { InitialEnergy = 2, MaxCharge = 2, MaxDischarge = 1, ChargeEfficiency = 0.5, DischargeEfficiency = 0.5 };

    [Fact]
    public void ATargetOutOfReach()
    {
        var error = Refused(Slow with { FinalEnergy = 9 }, new() { Name = "van" }, step: 2, shortfall: 4);
        Assert.Equal(
            "BESS010: van: The energy after step 2 must reach FinalEnergy, 9, but can be at most 5: 4 short; "
                + "StorageOptions.BestEffort accepts the nearest energy",
            error.Message);
    }

    [Fact]
    public void ATargetTooLowToComeDownTo() => Refused(Slow with { InitialEnergy = 10, FinalEnergy = 1 }, new(), step: 2, shortfall: 3);

    [Fact]
    public void ATripItCannotCover() =>
        Refused(Slow, new() { EnergyFlow = [0, -7, 0], AvailableCharge = [2, 0, 2] }, step: 1, shortfall: 4);

    [Fact]
    public void AnInflowThatMayNotSpill() => Refused(Slow, new() { EnergyFlow = [11, 0, 0], AllowSpill = false }, step: 0, shortfall: 1);

    [Fact]
    public void ACycleThatLosesMoreThanItCanCharge() =>
        Refused(Slow with { InitialEnergy = null, EndCondition = EndCondition.Cyclic },
            new() { EnergyFlow = [0, -4, 0] }, step: 2, shortfall: 1);

    [Fact]
    public void ACycleThatGainsMoreThanItCanDischarge() =>
        Refused(Slow with { InitialEnergy = null, EndCondition = EndCondition.Cyclic },
            new() { EnergyFlow = [7, 0, 0], AllowSpill = false }, step: 2, shortfall: 1);

    [Fact]
    public void ACycleCapThatForbidsTheTarget() =>
        Refused(Slow with { InitialEnergy = 5, FinalEnergy = 3, MaxCyclesPerDay = 0.4 }, new(), step: 2, shortfall: 1.5);

    private static InfeasibleDeviceException Refused(Battery battery, StorageOptions options, int step, double shortfall)
    {
        var model = new Model();
        var error = Assert.Throws<InfeasibleDeviceException>(() => battery.Hours(3).AddSimpLp(model, options));
        Assert.Equal((options.Name ?? "Battery", step, 0), (error.Device, error.Step, model.VariablesCount()));
        Near.Equal(shortfall, error.Shortfall);
        return error;
    }
}
