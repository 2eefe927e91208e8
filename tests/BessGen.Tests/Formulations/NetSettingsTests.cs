using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public partial class NetSettingsTests
{
    // With η = ηc the ceiling is 9 + 0.5·(c − d) ≤ 10, and with c + d ≤ 3 the most charge is 2.5.
    [Fact]
    public void NetEfficiencyAndMaxNetPowerSetTheirRows() => Near.Equal(2.5, MostCharge(new Tuned().Hour));

    // The default η is 1.25, so c − d ≤ 0.8, and the rating of 5 is the only other limit.
    [Fact]
    public void TheNetPowerRowCanBeLeftOut() => Near.Equal(5, MostCharge(new Unlimited().Hour));

    [Fact]
    public void ANetEfficiencyIsCheckedAgainstMembersAtAdd()
    {
        var model = new Model();
        var error = Assert.Throws<BessException>(() => new Tuned { ChargeEfficiency = 0.9 }.Hour.AddNaAlLp(model));
        Assert.Equal("BESS009", error.Id);
        Assert.Equal((0, 0), (model.VariablesCount(), model.ConstraintsCount()));
    }

    private static double MostCharge(StorageHorizon horizon)
    {
        var model = new Model();
        model.Maximize(horizon.Add(model, Formulation.NaAlLp).Charge[0]);
        return BessSolver.Solve(model).Objective;
    }

    [Bess(MaxEnergy = 10, InitialEnergy = 9, MaxCharge = 5, MaxDischarge = 5, DischargeEfficiency = 0.5)]
    [NaAlLp(NetEfficiency = 0.5, MaxNetPower = 3), Horizon("Hour", 1)]
    private sealed partial class Tuned
    {
        public double ChargeEfficiency { get; init; } = 0.5;
    }

    [Bess(MaxEnergy = 10, InitialEnergy = 9, MaxCharge = 5, MaxDischarge = 5, RoundTripEfficiency = 0.25)]
    [NaAlLp(LimitNetPower = false), Horizon("Hour", 1)]
    private sealed partial class Unlimited;
}
