using Microsoft.CodeAnalysis;

namespace BessGen.Compiler.Tests.Rules;

public sealed class MemberValueTests
{
    private const string Sites = $$"""
        [Bess(RoundTripEfficiency = 0.88), ExtnLp]
        public partial record Site(string Name, double MaxEnergy, float MaxCharge, decimal MaxDischarge, double? InitialEnergy = null, int MinEnergy = 1);

        [Bess({{Ratings}}), ExtnLp]
        public partial class Plant
        {
            public double MinEnergy { get; set; }
            public double MaxEnergy { get; set; } = 2;
            [BessParameter("RoundTripEfficiency")] public double Efficiency;
            public double Cost { get; set; }
        }
        """;

    [Theory]
    [InlineData("public double RoundTripEfficiency { get; } = {|BESS001:95|};")]
    [InlineData("public double RoundTripEfficiency { get; set; } = {|BESS001:95|};")]
    [InlineData("public double? RoundTripEfficiency { get; init; } = {|BESS001:1.2|};")]
    [InlineData("public double RoundTripEfficiency => {|BESS001:0|};")]
    [InlineData("public virtual double RoundTripEfficiency { get { return {|BESS001:2 * 0.6|}; } }")]
    [InlineData("const double RoundTripEfficiency = {|BESS001:-0.5|};")]
    [InlineData("static readonly decimal RoundTripEfficiency = {|BESS001:95m|};")]
    [InlineData("[BessParameter(nameof(BessAttribute.RoundTripEfficiency))] readonly float eta = {|BESS001:1.5f|};")]
    [InlineData("const int RoundTripEfficiency = 1; public double InitialEnergy { get; init; } = {|BESS003:3|};")]
    [InlineData("const int RoundTripEfficiency = 1; double MinEnergy => {|BESS002:3|};")]
    [InlineData("public double RoundTripEfficiency { get; set; } = 0;")]
    [InlineData("public double RoundTripEfficiency { get; set; } = double.NaN;")]
    [InlineData("public double RoundTripEfficiency { get; } = 95; public Depot() { this.RoundTripEfficiency /= 100; }")]
    [InlineData("public double RoundTripEfficiency { get; } = Math.Sqrt(0.9);")]
    public Task An_initializer_is_checked(string members) => Expect.DiagnosticsAsync($"[Bess({Energy}, {Ratings}), ExtnLp] partial class Depot {{ {members} }}");

    [Fact]
    public Task An_inherited_initializer_is_checked_in_its_own_file() => Expect.DiagnosticsAsync(
        $"[Bess({Energy}, {Ratings}), ExtnLp] partial class Depot : Asset<int>;",
        "class Asset<T> { protected double RoundTripEfficiency { get; } = {|BESS001:88|}; }");

    [Fact]
    public Task A_positional_default_is_checked_once() => Expect.DiagnosticsAsync(
        $"[Bess({Ratings}), ExtnLp] partial record Depot(double MaxEnergy, double RoundTripEfficiency = {{|BESS001:88|}});",
        InMethod("_ = new Depot(2); _ = new Depot(2, 0.88);"));

    [Theory]
    [InlineData("""new Site("A", 4, 1, 1)""")]
    [InlineData("""new Site("A", {|BESS002:-4|}, {|BESS004:-1|}, {|BESS004:-1.5m|})""")]
    [InlineData("""new Site("A", MaxDischarge: 0, {|BESS004:MaxCharge: 0|}, MaxEnergy: 4)""")]
    [InlineData("""new Site("A", 4, 1, 1, {|BESS003:5|})""")]
    [InlineData("""new Site("A", {|BESS002:0.5|}, 1, 1)""")]
    [InlineData("""new Site("A", 1, 1, 1) { MinEnergy = 0 }""")]
    [InlineData("""new Site("A", 0, 0, 0) with { MaxEnergy = 4, MaxCharge = 1 }""")]
    [InlineData("""new Site("A", 4, 1, 1) with { {|BESS003:InitialEnergy = 5|} }""")]
    [InlineData("""new Site("A", unknown, 1, 1, 500)""")]
    [InlineData("""new Site[] { new("A", 4, {|BESS004:float.NaN|}, 1) }""")]
    [InlineData("site with { {|BESS004:MaxCharge = -1|} }")]
    [InlineData("site with { {|BESS002:MinEnergy = 5|}, MaxEnergy = 4 }")]
    [InlineData("site with { MaxCharge = 0, InitialEnergy = null, MaxEnergy = 0.5 }")]
    [InlineData("new Plant { {|BESS001:Efficiency = 88|}, Cost = -1 }")]
    [InlineData("new Plant { {|BESS002:MinEnergy = 5|}, MaxEnergy = 4 }")]
    [InlineData("new Plant { MinEnergy = 5 }")]
    [InlineData("new Plant { Efficiency = unknown }")]
    public Task An_instance_is_checked_where_it_is_made(string expression) =>
        Expect.DiagnosticsAsync(InMethod($"_ = {expression};", "Site site, double unknown"), Sites);

    [Theory]
    [InlineData("partial record Depot(double RoundTripEfficiency) { public double RoundTripEfficiency { get; } = RoundTripEfficiency / 100; }", "new Depot(88)")]
    [InlineData("partial class Depot { double share; public double RoundTripEfficiency { get => share; set => share = value / 100; } }", "new Depot { RoundTripEfficiency = 88 }")]
    [InlineData("partial class Depot { public Depot(double RoundTripEfficiency) => this.RoundTripEfficiency = RoundTripEfficiency / 100; double RoundTripEfficiency { get; } }", "new Depot(88)")]
    [InlineData("partial class Depot(double share) { double RoundTripEfficiency { get; } = share; }", "new Depot({|BESS001:88|})")]
    [InlineData("partial record struct Depot<T>(double RoundTripEfficiency);", "new Depot<int>({|BESS001:88|})")]
    [InlineData("partial record Depot(double RoundTripEfficiency); record Large() : Depot({|BESS001:88|});", "new Large { {|BESS001:RoundTripEfficiency = 77|} }")]
    public Task Only_a_value_that_arrives_unchanged_is_checked(string declaration, string expression) =>
        Expect.DiagnosticsAsync($"[Bess({Energy}, {Ratings}), ExtnLp] {declaration}", InMethod($"_ = {expression};"));

    [Theory]
    [InlineData($"[Bess({Efficiencies}), ExtnLp] partial record Depot(double MaxEnergy, double MaxCharge, double MaxDischarge) {{ public Depot() : this(0, 0, 0) {{ }} }}")]
    [InlineData($"record Asset(double InitialEnergy = 5); {Device} partial record Depot() : Asset(1);")]
    [InlineData($"record Asset(double InitialEnergy); {Device} partial record Depot() : Asset({{|BESS003:5|}});")]
    [InlineData($"class Asset {{ public double InitialEnergy {{ get; init; }} = 5; }} {Device} partial class Depot : Asset {{ Depot() => InitialEnergy = 1; }}")]
    [InlineData($"{Device} partial record Asset(double InitialEnergy); [Bess(MaxEnergy = 9, {Ratings}, {Efficiencies}), ExtnLp] partial record Depot() : Asset(5);")]
    public Task A_constructor_has_the_last_word(string source) => Expect.DiagnosticsAsync(source);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_device_of_another_project_is_checked_too(bool compiled)
    {
        var library = (await Build.RunAsync(new UserProject(Sites) { Name = "Library" })).AssertClean();
        MetadataReference reference = compiled ? MetadataReference.CreateFromImage(library.Emit()) : library.Compilation.ToMetadataReference();

        await Expect.DiagnosticsAsync(new UserProject(InMethod("_ = site with { {|BESS004:MaxCharge = -1|} }; _ = new Plant { {|BESS001:Efficiency = 88|} };", "Site site")) { References = [reference] });
    }
}
