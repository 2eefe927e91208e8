using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>A battery that is infeasible by itself is refused at Add, with the step and the shortfall.</summary>
public class ReachTests
{
    private static readonly Battery Slow = new() { InitialEnergy = 2, MaxCharge = 2, MaxDischarge = 1, ChargeEfficiency = 0.5, DischargeEfficiency = 0.5 };

    [Fact]
    public void ATargetOutOfReach()
    {
        var error = Refused(Slow with { FinalEnergy = 9 }, new() { Name = "van" }, step: 2, shortfall: 4);
        Assert.Equal("BESS010: van: The energy after step 2 must reach FinalEnergy, 9, but can be at most 5: 4 short", error.Message);
    }

    [Fact]
    public void ATargetTooLowToComeDownTo() => Refused(Slow with { InitialEnergy = 10, FinalEnergy = 1 }, new(), step: 2, shortfall: 3);

    [Fact]
    public void ATripItCannotCover() => Refused(Slow, new() { EnergyFlow = [0, -7, 0], AvailableCharge = [2, 0, 2] }, step: 1, shortfall: 4);

    [Fact]
    public void AnInflowThatMayNotSpill() => Refused(Slow, new() { EnergyFlow = [11, 0, 0], AllowSpill = false }, step: 0, shortfall: 1);

    [Fact]
    public void ACycleThatLosesMoreThanItCanCharge() =>
        Refused(Slow with { InitialEnergy = null, EndCondition = EndCondition.Cyclic }, new() { EnergyFlow = [0, -4, 0] }, step: 2, shortfall: 1);

    [Fact]
    public void ACycleThatGainsMoreThanItCanDischarge() =>
        Refused(Slow with { InitialEnergy = null, EndCondition = EndCondition.Cyclic }, new() { EnergyFlow = [7, 0, 0], AllowSpill = false }, step: 2, shortfall: 1);

    [Fact]
    public void ACycleCapThatForbidsTheTarget() => Refused(Slow with { InitialEnergy = 5, FinalEnergy = 3, MaxCyclesPerDay = 0.4 }, new(), step: 2, shortfall: 1.5);

    [SeededProperty(300)]
    public void ItRefusesExactlyWhenAMilpWrittenByHandIsInfeasible(int seed)
    {
        var random = new Random(seed);
        double[] Series(double low, double high) => [.. Enumerable.Range(0, 3).Select(_ => low + ((high - low) * random.NextDouble()))];
        var options = new StorageOptions { EnergyFlow = Series(-3, 4), MinEnergy = Series(0, 4), MaxEnergy = Series(4, 10), AllowSpill = random.Next(2) == 0 };
        var battery = (random.Next(4), Slow with { SelfDischargePerHour = 0.1, InitialEnergy = Series(2, 7)[0] }) switch
        {
            (0, var any) => any with { MaxCyclesPerDay = Series(0, 2)[0] },
            (1, var any) => any with { FinalEnergy = Series(2, 7)[0] },
            (2, var any) => any with { EndCondition = EndCondition.AtLeastInitial },
            (_, var any) => any with { EndCondition = EndCondition.Cyclic, InitialEnergy = null },
        };

        var refusal = Record.Exception(() => battery.Hours(3).AddSimpLp(new Model(), options));
        Assert.Equal(IsFeasible(battery, options) ? null : typeof(InfeasibleDeviceException), refusal?.GetType());
    }

    private static bool IsFeasible(Battery battery, StorageOptions options)
    {
        var model = new Model();
        var start = model.NewNumVar(battery.InitialEnergy ?? 0, battery.InitialEnergy ?? 10, "");
        var (energy, drawn) = (start, LinearExpr.NewBuilder());
        for (int t = 0; t < 3; t++)
        {
            var (c, d, charging) = (model.NewNumVar(0, 2, ""), model.NewNumVar(0, 1, ""), model.NewBoolVar(""));
            var spill = model.NewNumVar(0, options.AllowSpill ? Math.Max(0, options.EnergyFlow![t]) : 0, "");
            var next = model.NewNumVar(options.MinEnergy![t], options.MaxEnergy![t], "");
            model.Add(next == (0.9 * energy) + options.EnergyFlow![t] - spill + (0.5 * c) - (2 * d));
            model.Add(c <= 2 * charging);
            model.Add(d <= 1 - charging);
            drawn.AddTerm(d, 2);
            energy = next;
        }

        model.AddLinearConstraint(drawn, 0, battery.MaxCyclesPerDay * 10 / 8 ?? 100);
        model.AddLinearConstraint(energy, battery.FinalEnergy ?? 0, battery.FinalEnergy ?? 10);
        model.AddLinearConstraint(energy - start, battery.EndCondition is null ? -10 : 0, battery.EndCondition == EndCondition.Cyclic ? 0 : 10);
        return new Solver("scip").Solve(model) == SolveStatus.OPTIMAL;
    }

    private static InfeasibleDeviceException Refused(Battery battery, StorageOptions options, int step, double shortfall)
    {
        var model = new Model();
        var error = Assert.Throws<InfeasibleDeviceException>(() => battery.Hours(3).AddSimpLp(model, options));
        Assert.Equal((options.Name ?? "Battery", step, 0), (error.Device, error.Step, model.VariablesCount()));
        Near.Equal(shortfall, error.Shortfall);
        return error;
    }
}
