using System.Globalization;

namespace BessGen.Compiler.Tests.Rules;

public sealed class ValueRuleTests
{
    [Theory]
    [InlineData($"{Energy}, {Ratings}, {{|BESS001:ChargeEfficiency = 95|}}, DischargeEfficiency = 0.9")]
    [InlineData($"{Energy}, {Ratings}, {{|BESS001:ChargeEfficiency = 0|}}, {{|BESS001:DischargeEfficiency = 1.0000001|}}")]
    [InlineData($"{Energy}, {Ratings}, {{|BESS001:RoundTripEfficiency = double.NaN|}}")]
    [InlineData($"{Energy}, {Ratings}, ChargeEfficiency = 1, DischargeEfficiency = 1e-7")]
    [InlineData($"{{|BESS002:MinEnergy = -1|}}, {Valid}")]
    [InlineData($"{{|BESS002:MinEnergy = 2.001|}}, {Valid}")]
    [InlineData($"{{|BESS002:MinEnergy = 3|}}, InitialEnergy = 9, {Valid}")]
    [InlineData($"{{|BESS002:MaxEnergy = double.PositiveInfinity|}}, {Ratings}, {Efficiencies}")]
    [InlineData($"MinEnergy = 1.999, {Valid}")]
    [InlineData($"{{|BESS003:InitialEnergy = 2.1|}}, {Valid}")]
    [InlineData($"MinEnergy = 1, {{|BESS003:FinalEnergy = 0.5|}}, {Valid}")]
    [InlineData($"InitialEnergy = 0, FinalEnergy = 2, {Valid}")]
    [InlineData($"{Energy}, MaxCharge = 1, {{|BESS004:MaxDischarge = -1|}}, {Efficiencies}")]
    [InlineData($"{Energy}, {{|BESS004:MaxCharge = 0|}}, MaxDischarge = 0, {Efficiencies}")]
    [InlineData($"{Energy}, MaxCharge = 0, MaxDischarge = 1, {Efficiencies}")]
    [InlineData($"{Valid}, {{|BESS011:FinalEnergy = 1|}}, EndCondition = EndCondition.AtLeastInitial")]
    [InlineData($"{Valid}, {{|BESS011:InitialEnergy = 1|}}, EndCondition = EndCondition.Cyclic")]
    [InlineData($"{Valid}, {{|BESS011:DurationHours = 2|}}")]
    [InlineData($"{Valid}, DurationHours = 2, SizeEnergyFrom = 0, SizeDischargeFrom = 0, EndCondition = EndCondition.Cyclic")]
    [InlineData($"{Valid}, {{|BESS012:SelfDischargePerHour = 1|}}, {{|BESS012:MaxCyclesPerDay = -1|}}, {{|BESS012:SizeEnergyFrom = 3|}}")]
    [InlineData($"{Valid}, {{|BESS012:EndCondition = (EndCondition)(-7)|}}")]
    [InlineData($"{Valid}, SelfDischargePerHour = 0, MaxCyclesPerDay = 0, SizeEnergyFrom = 2")]
    public Task A_constant_is_checked_at_its_argument(string arguments) => Expect.DiagnosticsAsync($"[Bess({arguments}), ExtnLp] partial class Depot;");

    [Theory]
    [InlineData("NaAlLp")]
    [InlineData("NaAlLp(NetEfficiency = 0.85), RobustLp(NetEfficiency = 1 / 0.9, MaxNetPower = 5)")]
    [InlineData("NaAlLp({|BESS009:NetEfficiency = 0.84|})")]
    [InlineData("RobustLp({|BESS009:NetEfficiency = 1.12|}, {|BESS009:MaxNetPower = 0|})")]
    [InlineData("NaAlLp({|BESS011:MaxNetPower = 1|}, LimitNetPower = false)")]
    public Task Net_settings_are_checked(string formulations) => Expect.DiagnosticsAsync($"[Bess({Valid}), {formulations}] partial class Depot;");

    [Fact]
    public Task A_derived_net_efficiency_above_1_is_valid() =>
        Expect.DiagnosticsAsync($"[Bess({Energy}, {Ratings}, ChargeEfficiency = 1, DischargeEfficiency = 0.5), NaAlLp] partial class Depot;");

    [Fact]
    public Task RobustLp_refuses_a_cyclic_end() =>
        Expect.DiagnosticsAsync($"[Bess({Valid}, EndCondition = EndCondition.Cyclic), HullLp, {{|BESS011:RobustLp|}}] partial class Depot;");

    // An hour stores 0.8 × 0.85 = 0.68, and releases 1 / 0.9 = 1.11.
    [Theory]
    [InlineData("InitialEnergy = 0, {|BESS010:FinalEnergy = 1.37|}", """Horizon("Short", 2), Horizon("Day", 24)""")]
    [InlineData("InitialEnergy = 0, FinalEnergy = 1.36", """Horizon("Short", 2)""")]
    [InlineData("InitialEnergy = 0, {|BESS010:FinalEnergy = 1|}", """Horizon("Hour", 4, StepMinutes = 15)""")]
    [InlineData("InitialEnergy = 2, {|BESS010:FinalEnergy = 0.8|}", """Horizon("Hour", 1)""")]
    [InlineData("InitialEnergy = 2, SelfDischargePerHour = 0.5, {|BESS010:EndCondition = EndCondition.AtLeastInitial|}", """Horizon("Day", 24)""")]
    [InlineData("MinEnergy = 0.8, {|BESS010:SelfDischargePerHour = 0.9|}", """Horizon("Day", 24)""")]
    [InlineData("InitialEnergy = 2, FinalEnergy = 0, {|BESS010:MaxCyclesPerDay = 0.99|}", """Horizon("Day", 24)""")]
    [InlineData("InitialEnergy = 2, FinalEnergy = 0, MaxCyclesPerDay = 1", """Horizon("Day", 24)""")]
    [InlineData("InitialEnergy = 0, FinalEnergy = 2", "HullLp")]
    public Task The_end_must_be_within_reach_of_each_declared_horizon(string arguments, string horizons) =>
        Expect.DiagnosticsAsync($"[Bess({Valid}, {arguments}), ExtnLp, {horizons}] partial class Depot;");

    [Fact]
    public Task Reach_is_not_judged_while_a_value_is_unknown() => Expect.DiagnosticsAsync(
        $$"""[Bess({{Valid}}, FinalEnergy = 2), ExtnLp, Horizon("Hour", 1)] partial class Depot { public double InitialEnergy { get; set; } }""");

    [Theory]
    [InlineData("{|BESS202:MaxCharge = 800|}, {|BESS202:MaxDischarge = 1000|}", """Horizon("Day", 24)""")]
    [InlineData("MaxCharge = 2 / 0.85, MaxDischarge = 1.8", """Horizon("Day", 24)""")]
    [InlineData("MaxCharge = 4, MaxDischarge = 4", """Horizon("Day", 24), Horizon("Intraday", 96, StepMinutes = 15)""")]
    [InlineData("MaxCharge = 800, MaxDischarge = 1000", "HullLp")]
    public Task A_rating_that_no_declared_step_can_use_is_pointed_out(string ratings, string horizons) =>
        Expect.DiagnosticsAsync($"[Bess({Energy}, {ratings}, {Efficiencies}), ExtnLp, {horizons}] partial class Depot;");

    [Fact]
    public async Task A_message_quotes_the_value_in_the_words_of_the_exception()
    {
        var build = await Expect.DiagnosticsAsync($"[Bess({Energy}, {Ratings}, {{|BESS001:RoundTripEfficiency = 1.2|}}), ExtnLp] partial class Depot;");
        var thrown = Assert.Throws<BessException>(() => new BessValues { MaxEnergy = 2, MaxCharge = 1, MaxDischarge = 1, RoundTripEfficiency = 1.2 }.Check("Depot"));

        string message = build.Findings.Single().GetMessage(CultureInfo.GetCultureInfo("de-DE"));

        Assert.Equal("RoundTripEfficiency is 1.2, but must be above 0 and at most 1", message);
        Assert.Equal($"BESS001: Depot: {message}", thrown.Message);
    }
}
