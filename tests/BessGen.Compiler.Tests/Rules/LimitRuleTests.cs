using System.Globalization;

namespace BessGen.Compiler.Tests.Rules;

/// <summary>Shares, daily caps, ramps and tapers. The valid battery holds 2, and has ratings of 0.8 and 1.</summary>
public sealed class LimitRuleTests
{
    private const string Sized = "SizeEnergyFrom = 0, SizeChargeFrom = 0, SizeDischargeFrom = 0, DurationHours = 2";

    [Theory]
    [InlineData("MinStateOfCharge = 0.1, MaxStateOfCharge = 0.9, InitialStateOfCharge = 0.1, FinalStateOfCharge = 0.9")]
    [InlineData("{|BESS002:MinStateOfCharge = 15|}, {|BESS002:MaxStateOfCharge = 0|}")]
    [InlineData("{|BESS002:MinStateOfCharge = 0.6|}, MaxStateOfCharge = 0.5")]
    [InlineData("{|BESS002:MinEnergy = 1.5|}, MaxStateOfCharge = 0.5")]
    [InlineData("MinEnergy = 2")]
    [InlineData("MinStateOfCharge = 1")]
    [InlineData("{|BESS003:InitialStateOfCharge = 50|}, {|BESS003:FinalStateOfCharge = double.NaN|}")]
    [InlineData("MinStateOfCharge = 0.5, {|BESS003:InitialEnergy = 0.9|}, {|BESS003:FinalStateOfCharge = 0.4|}")]
    [InlineData("MinEnergy = 1, MaxStateOfCharge = 0.8, {|BESS003:InitialStateOfCharge = 0.4|}, {|BESS003:FinalEnergy = 1.7|}")]
    [InlineData("MinStateOfCharge = 0.5, InitialEnergy = 0.9, SizeEnergyFrom = 0")]
    [InlineData("{|BESS011:MinStateOfCharge = 0.5|}, InitialEnergy = 0.5, FinalEnergy = 1.5, SizeEnergyFrom = 0")]
    [InlineData("MinEnergy = 0, {|BESS011:MinStateOfCharge = 0.1|}, InitialEnergy = 1, {|BESS011:InitialStateOfCharge = 0.5|}")]
    [InlineData("{|BESS011:InitialStateOfCharge = 0.5|}, {|BESS011:FinalStateOfCharge = 0.5|}, EndCondition = EndCondition.Cyclic")]
    [InlineData("MinEnergy = 0.7, InitialEnergy = 0.7f, FinalEnergy = 2.0000001")]
    [InlineData("{|BESS011:CapEachDay = true|}")]
    [InlineData("CapEachDay = false")]
    [InlineData("CapEachDay = true, MaxCyclesPerDay = 1")]
    [InlineData("{|BESS012:MaxRampPerHour = -1|}, {|BESS012:ChargeTaperStart = 1|}, {|BESS012:ChargeShareWhenFull = 20|}")]
    [InlineData("{|BESS011:ChargeShareWhenFull = 0.2|}, {|BESS012:DischargeTaperStart = 0|}")]
    [InlineData("MinEnergy = 1, {|BESS012:DischargeTaperStart = 0.5|}")]
    [InlineData("{|BESS011:ChargeTaperStart = 0.8|}, SizeEnergyFrom = 0")]
    [InlineData("{|BESS011:ChargeTaperStart = 0.8|}, DischargeTaperStart = 0.2, SizeChargeFrom = 0")]
    [InlineData($"ChargeTaperStart = 0.8, DischargeTaperStart = 0.2, MinStateOfCharge = 0.1, {Sized}")]
    [InlineData($"{{|BESS011:DischargeTaperStart = 0.2|}}, MinEnergy = 0.1, {Sized}")]
    public Task A_constant_is_checked_at_its_argument(string arguments) =>
        Expect.DiagnosticsAsync($"[Bess({Valid}, {arguments}), HullLp, NaAlLp] partial class Depot;");

    [Fact]
    public Task RobustLp_refuses_a_final_share() =>
        Expect.DiagnosticsAsync($"[Bess({Valid}, FinalStateOfCharge = 0.5), {{|BESS011:RobustLp|}}] partial class Depot;");

    [Fact]
    public Task A_flag_comes_from_a_bool_member_alone() => Expect.DiagnosticsAsync($$"""
        [Bess({{Valid}}), HullLp] partial record Site(double? MaxCyclesPerDay, bool? CapEachDay)
        {
            public static Site Uncapped { get; } = new(null, {|BESS011:true|});
        }
        [Bess({{Valid}}, MaxCyclesPerDay = 1), HullLp] partial class Depot { public const bool CapEachDay = true; }
        [Bess({{Valid}}, MaxCyclesPerDay = 1), HullLp] partial class Yard { [BessParameter("CapEachDay")] public int {|BESS007:Daily|} => 1; }
        """);

    [Theory]
    [InlineData("public double MinEnergy => MinStateOfCharge * 10; public double MaxEnergy => 10 * MaxStateOfCharge; public Depot() { }")]
    [InlineData("""
        public double MinEnergy { get; } public double MaxEnergy { get; }
        public Depot(double minStateOfCharge = 0.1) { MinEnergy = 10 * minStateOfCharge; this.MaxEnergy = 10 * MaxStateOfCharge; }
        """)]
    public async Task A_class_that_works_its_energies_out_from_shares_keeps_its_meaning(string members)
    {
        var build = await Expect.DiagnosticsAsync($$"""
            [Bess({{Ratings}}, {{Efficiencies}}), HullLp]
            partial class Depot
            {
                public double MinStateOfCharge { get; set; } = 0.1;
                public double MaxStateOfCharge { get; set; } = 0.9;
                public string MaxRampPerHour => "fast";
                {{members}}
            }
            public static class Probe
            {
                public static double[] Run()
                {
                    var schedule = new Depot().Over(TimeGrid.UniformHours(1, 1)).ToSchedule([0], [0], [5]);
                    return [schedule.EnergyFloor, schedule.EnergyCeiling];
                }
            }
            """);

        Assert.Equal([1, 9], build.Run<double[]>());
    }

    // An hour stores at most 0.68. Under the taper, it stores 0.68/(1 + 0.34) = 0.507.
    [Theory]
    [InlineData("InitialStateOfCharge = 0, {|BESS010:FinalStateOfCharge = 0.35|}", 1)]
    [InlineData("InitialStateOfCharge = 0, FinalStateOfCharge = 0.34", 1)]
    [InlineData("InitialStateOfCharge = 0, FinalStateOfCharge = 1, SizeEnergyFrom = 0", 1)]
    [InlineData("InitialEnergy = 0, {|BESS010:FinalEnergy = 0.51|}, ChargeTaperStart = 0", 1)]
    [InlineData("InitialEnergy = 0, FinalEnergy = 0.5, ChargeTaperStart = 0", 1)]
    [InlineData("InitialEnergy = 2, FinalEnergy = 0, {|BESS010:MaxCyclesPerDay = 0.49|}, CapEachDay = true", 48)]
    [InlineData("InitialEnergy = 2, FinalEnergy = 0, MaxCyclesPerDay = 0.5, CapEachDay = true", 48)]
    [InlineData("InitialEnergy = 2, FinalEnergy = 0, MaxCyclesPerDay = 1e-3, SelfDischargePerHour = 1e-4", 10_000_000)]
    public Task The_reach_check_knows_them(string arguments, int steps) =>
        Expect.DiagnosticsAsync($"""[Bess({Valid}, {arguments}), HullLp, Horizon("Run", {steps})] partial class Depot;""");

    [Theory]
    [InlineData("InitialEnergy = 0, FinalStateOfCharge = 0.9")]
    [InlineData("InitialEnergy = 2, FinalEnergy = 0, MaxCyclesPerDay = 1")]
    [InlineData("MinEnergy = 1, SelfDischargePerHour = 0.8, EndCondition = EndCondition.Cyclic")]
    [InlineData("MinStateOfCharge = 0.5, InitialEnergy = 0.9")]
    [InlineData("ChargeTaperStart = 0.8, SizeEnergyFrom = 0")]
    public async Task The_compiler_and_Add_use_the_same_words(string arguments)
    {
        var build = await Build.RunAsync(new UserProject($$"""
            [Bess({{Valid}}, {{arguments}}), HullLp, Horizon("Short", 2)] partial class Depot;
            public static class Probe
            {
                public static string Run()
                {
                    try { new Depot().Short.AddHullLp(new Google.OrTools.ModelBuilder.Model()); return ""; }
                    catch (BessException error) { return error.Message; }
                }
            }
            """));

        var error = Assert.Single(build.Errors);

        string words = error.GetMessage(CultureInfo.InvariantCulture).Replace("Short: ", "", StringComparison.Ordinal);
        Assert.Equal($"{error.Id}: Depot: {words}", build.Run<string>());
    }
}
