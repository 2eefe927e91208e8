namespace BessGen.Compiler.Tests.Rules;

public sealed class DeclarationRuleTests
{
    [Theory]
    [InlineData("""Horizon("Day", {|BESS005:0|})""")]
    [InlineData("""Horizon("Day", {|BESS005:int.MinValue|})""")]
    [InlineData("""Horizon({|BESS005:steps: 10_000_001|}, name: "Day")""")]
    [InlineData("""Horizon("Day", 24, {|BESS005:StepMinutes = 0|})""")]
    [InlineData("""Horizon("Day", 24, {|BESS005:StepMinutes = double.NaN|})""")]
    [InlineData("""Horizon({|BESS005:"Day ahead"|}, 24)""")]
    [InlineData("""Horizon({|BESS005:""|}, 24), Horizon({|BESS005:null!|}, 24)""")]
    [InlineData("""Horizon({|BESS005:"X { } class Y"|}, 24)""")]
    [InlineData("""Horizon("Day", 24), Horizon({|BESS005:"Day"|}, 48), Horizon({|BESS005:"DayHorizon"|}, 1), Horizon({|BESS005:"get_Day"|}, 1)""")]
    [InlineData("""Horizon({|BESS005:"Over"|}, 1), Horizon({|BESS005:"Bess"|}, 1), Horizon({|BESS005:"Depot"|}, 1), Horizon({|BESS005:"T"|}, 1)""")]
    [InlineData("""Horizon({|BESS005:"Week"|}, 1), Horizon({|BESS005:"Year"|}, 1), Horizon({|BESS005:"ToString"|}, 1), Horizon({|BESS005:"MinEnergy"|}, 1)""")]
    [InlineData("""Horizon("Longest", 10_000_000, StepMinutes = 0.5), Horizon("One", 1), Horizon("one", 1), Horizon("class", 1), Horizon("Überübermorgen", 1)""")]
    public Task A_horizon_needs_steps_and_a_free_name(string horizons) =>
        Expect.DiagnosticsAsync($"[Bess({Valid}), ExtnLp, {horizons}] partial class Depot<T> {{ public int Week => 7; public class YearHorizon; }}");

    [Fact]
    public Task A_record_cannot_have_a_horizon_called_Clone() =>
        Expect.DiagnosticsAsync($"[Bess({Valid}), ExtnLp, Horizon({{|BESS005:\"Clone\"|}}, 1)] partial record Depot;");

    [Theory]
    [InlineData($"{Device} class {{|BESS006:Depot|}};")]
    [InlineData($"{Device} readonly record struct {{|BESS006:Depot|}};")]
    [InlineData($"class {{|BESS006:Outer|}} {{ partial struct Middle {{ {Device} partial class Depot; }} }}")]
    [InlineData($"{Device} static partial class {{|BESS006:Depot|}};")]
    [InlineData($"{Device} file partial class {{|BESS006:Depot|}};")]
    [InlineData($"file partial class {{|BESS006:Outer|}} {{ {Device} partial class Depot; }}")]
    [InlineData($"{Device} ref partial struct {{|BESS006:Depot|}};")]
    [InlineData($"{Device} partial class Depot {{ public bool {{|BESS006:Over|}} => true; }}")]
    [InlineData($"{Device} partial class Depot {{ public int {{|BESS006:Over|}}(TimeGrid grid) => 0; }}")]
    [InlineData($"{Device} partial class Depot {{ class {{|BESS006:BessHorizon|}}; }}")]
    [InlineData($"[{{|BESS006:Bess|}}({Valid}), ExtnLp] partial class Over;")]
    public async Task A_type_that_cannot_be_extended_gets_no_code_and_spares_the_others(string broken)
    {
        var build = await Expect.DiagnosticsAsync(broken, $"{Device} partial class Sound;", InMethod("new Sound().Day.AddExtnLp(solver);", "Solver solver"));

        Assert.StartsWith("Sound.", Assert.Single(build.Generated).HintName, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData($"[{{|BESS007:Bess|}}({Ratings}, {Efficiencies}), ExtnLp] partial class Depot;")]
    [InlineData($"[{{|BESS007:Bess|}}({Energy}, {Ratings}, ChargeEfficiency = 1), ExtnLp] partial class Depot;")]
    [InlineData($"[Bess({Energy}, {Ratings}, {{|BESS007:ChargeEfficiency = 1|}}, RoundTripEfficiency = 1), ExtnLp] partial class Depot;")]
    [InlineData($"[Bess({{|BESS007:{Energy}|}}, {Ratings}, {Efficiencies}), ExtnLp] partial record Depot(double MaxEnergy);")]
    [InlineData($"[Bess({Energy}, {Ratings}, RoundTripEfficiency = 1), ExtnLp] partial record Depot(double {{|BESS007:ChargeEfficiency|}});")]
    [InlineData($$"""[Bess({{Valid}}), ExtnLp] partial record Depot(double {|BESS007:MinEnergy|}, [property: BessParameter("MinEnergy")] double Floor);""")]
    [InlineData($"class Site {{ [BessParameter(\"MinEnergy\")] double Floor => 1; }} [{{|BESS007:Bess|}}({Valid}), ExtnLp] partial class Depot : Site;")]
    [InlineData($"class Site {{ string MinEnergy => \"\"; }} [Bess({Valid}), ExtnLp] partial class Depot : Site;")]
    [InlineData($"[Bess({Valid}), ExtnLp] partial record Depot(string MaxEnergy);")]
    [InlineData($"[Bess({Energy}, {Ratings}), ExtnLp] partial record Depot(double? ChargeEfficiency, double? DischargeEfficiency, double? RoundTripEfficiency);")]
    public Task A_parameter_has_exactly_one_source(string source) => Expect.DiagnosticsAsync(source);

    [Theory]
    [InlineData("public string {|BESS007:MinEnergy|} => \"1\";")]
    [InlineData("public double {|BESS007:MinEnergy|}() => 1;")]
    [InlineData("public double {|BESS007:MinEnergy|} { set { } }")]
    [InlineData("public int {|BESS007:EndCondition|} => 1;")]
    [InlineData("[Obsolete(\"No\", true)] public double {|BESS007:MinEnergy|} => 1;")]
    [InlineData("[BessParameter(\"MinEnergy\")] public double {|BESS007:this|}[int index] => 1;")]
    [InlineData("[BessParameter({|BESS007:\"MinEnergie\"|})] public double Floor => 1;")]
    [InlineData("[BessParameter({|BESS007:\"NetEfficiency\"|})] public double Net => 1;")]
    public Task An_unusable_member_is_never_silently_left_out(string member) =>
        Expect.DiagnosticsAsync($"{Device} partial class Depot {{ {member} }}", InMethod("new Depot().Day.AddExtnLp(solver);", "Solver solver"));

    [Theory]
    [InlineData($"[{{|BESS008:Bess|}}({Valid}), Horizon(\"Day\", 24)] partial class Depot;")]
    [InlineData("[{|BESS008:ExtnLp|}, HullLp, Horizon(\"Day\", 24)] partial class Depot;")]
    [InlineData($"{Device} partial class Depot; [{{|BESS008:Horizon|}}(\"Week\", 168)] partial class Large : Depot;")]
    [InlineData("class ExtnLpAttribute : Attribute; class BessAttribute : Attribute; [ExtnLp] class Ours; [Bess] class AlsoOurs;")]
    public Task Bess_and_a_formulation_go_together(string source) => Expect.DiagnosticsAsync(source);

    [Theory]
    [InlineData("{|BESS201:SimpLp|}")]
    [InlineData("{|BESS201:RelaxLp|}")]
    [InlineData("SimpLp, RelaxLp")]
    [InlineData("NaAlLp")]
    public Task A_loose_LP_is_pointed_out_only_when_alone(string formulations) => Expect.DiagnosticsAsync($"[Bess({Valid}), {formulations}] partial class Depot;");

    [Fact]
    public Task A_device_with_a_bad_value_keeps_its_members() => Expect.DiagnosticsAsync(
        $$"""[Bess({{Energy}}, {{Ratings}}, {|BESS001:RoundTripEfficiency = -1|}), ExactMilp, HullLp, NaAlLp, Horizon("Day", {|BESS005:0|})] partial class Depot;""",
        InMethod("_ = new Depot().Day.AddExactMilp(solver).IsCharging[5];", "Solver solver"));
}
