using System.Globalization;
using Microsoft.CodeAnalysis;

namespace BessGen.Compiler.Tests.Rules;

/// <summary>Each shape holds an initial energy of 0.25, in a battery that would otherwise start at 1.</summary>
public sealed class UnboundMemberTests
{
    private const string Bind = "Bind it to InitialEnergy";
    private const string Measured = "interface IMeasured { double InitialEnergy { get; } }";

    // An unused field or argument is the compiler's to point out.
    private const string Quiet = "#pragma warning disable CS0169, CS0414, CS0649, CS9113\n";

    [Theory]
    [InlineData("_initialEnergy")]
    [InlineData("initialEnergy")]
    [InlineData("_InitialEnergy")]
    [InlineData("m_initialEnergy")]
    [InlineData("m_InitialEnergy")]
    [InlineData("mInitialEnergy")]
    [InlineData("s_initialEnergy")]
    [InlineData("initial_energy")]
    [InlineData("initialEnergy_")]
    [InlineData("INITIAL_ENERGY")]
    [InlineData("INITIALENERGY")]
    [InlineData("Initialenergy")]
    public Task Another_spelling_is_found_under_any_locale(string name)
    {
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo("tr-TR");
        return BindsAsync($"{Device} partial class Depot {{ double {{|BESS301:{name}|}} = 0.25; }}", "new Depot()");
    }

    [Theory]
    [InlineData("class Depot { public float {|BESS301:initialEnergy|} { get; set; } }", "new Depot { initialEnergy = 0.25f }")]
    [InlineData("class Depot { decimal? {|BESS301:_initialEnergy|} = 0.25m; }", "new Depot()")]
    [InlineData("class Depot { const double {|BESS301:INITIAL_ENERGY|} = 0.25; }", "new Depot()")]
    [InlineData("class Depot { static readonly double {|BESS301:s_initialEnergy|} = 0.25; }", "new Depot()")]
    [InlineData("class Depot { double _price = 7, {|BESS301:_initialEnergy|} = 0.25; }", "new Depot()")]
    [InlineData("class Depot { double _initialEnergy; public double {|BESS301:initialEnergy|} => _initialEnergy + 0.25; }", "new Depot()")]
    [InlineData("class Depot; partial class Depot { double {|BESS301:_initialEnergy|} = 0.25; }", "new Depot()")]
    [InlineData("record Depot(double {|BESS301:initialEnergy|});", "new Depot(1.5) with { initialEnergy = 0.25 }")]
    [InlineData("record struct Depot(string Name, double {|BESS301:initial_energy|} = 0.25);", "new Depot(\"\")")]
    public Task A_member_is_bound(string declaration, string made) => BindsAsync($"{Device} partial {declaration}", made);

    [Theory]
    [InlineData("class Depot(double {|BESS301:initialEnergy|});")]
    [InlineData("class Depot(double {|BESS301:InitialEnergy|}) { public double Share => InitialEnergy / 2; }")]
    [InlineData("class Depot(double {|BESS301:initialEnergy|}) { public double Share => initialEnergy / 2; }")]
    [InlineData("class Depot(double {|BESS301:initialEnergy|}) { public double Share { get; } = initialEnergy / 2; }")]
    [InlineData("class Depot(double {|BESS301:initialEnergy|}) { public double Stored { get; } = initialEnergy; }")]
    [InlineData("class Depot(double {|BESS301:initialEnergy|}) : Asset(initialEnergy) { } class Asset(double stored) { public double Stored => stored; }")]
    [InlineData("class Depot(double initialEnergy) { readonly double {|BESS301:_initialEnergy|} = initialEnergy; }")]
    [InlineData("struct Depot(double {|BESS301:initialEnergy|}) { public double Share() { return initialEnergy / 2; } }")]
    [InlineData("class Depot { readonly double stored; public Depot(double {|BESS301:initialEnergy|}) { this.stored = initialEnergy; } }")]
    [InlineData("class Depot { double share; public Depot(double {|BESS301:initialEnergy|}) => share = initialEnergy / 2; }")]
    [InlineData("class Depot { public Depot(decimal {|BESS301:initialEnergy|}, string name) { } public Depot(double initialEnergy) { } public Depot() { } }")]
    [InlineData("class Depot { Depot(double {|BESS301:initialEnergy|}, string name) { } public Depot(double initialEnergy) : this(initialEnergy, \"\") { } }")]
    public Task A_constructors_argument_is_bound(string declaration) => BindsAsync($"{Device} partial {declaration}", "new Depot(0.25)");

    [Theory]
    [InlineData($"{Measured} {Device} partial class Depot : IMeasured {{ double IMeasured.{{|BESS301:InitialEnergy|}} => 0.25; }}")]
    [InlineData($"{Measured} {Device} partial struct Depot : IMeasured {{ double IMeasured.{{|BESS301:InitialEnergy|}} => 0.25; }}")]
    [InlineData($"namespace Data {{ interface IHas<T> {{ T InitialEnergy {{ get; }} }} }} {Device} partial class Depot : Data.IHas<float?> {{ float? Data.IHas<float?>.{{|BESS301:InitialEnergy|}} => 0.25f; }}")]
    [InlineData($"interface IMeasured {{ [BessParameter(\"InitialEnergy\")] double Stored {{ get; }} }} {Device} partial class Depot : IMeasured {{ public double {{|BESS301:Stored|}} => 0.25; }}")]
    public Task An_interfaces_member_is_bound(string source) => BindsAsync(source, "new Depot()");

    [Theory]
    [InlineData("class Asset { protected double _initialEnergy = 0.25; }")]
    [InlineData("class Root<T> { public T initialEnergy { get; set; } = default!; } class Asset : Root<double> { public Asset() => initialEnergy = 0.25; }")]
    [InlineData($"{Measured} class Asset : IMeasured {{ double IMeasured.InitialEnergy => 0.25; }}")]
    [InlineData("interface Asset { double InitialEnergy => 0.25; }")]
    public Task An_inherited_one_is_reported_on_the_device(string bases) =>
        BindsAsync($"{bases} [{{|BESS301:Bess|}}({Valid}), ExtnLp, Horizon(\"Day\", 24)] partial class Depot : Asset;", "new Depot()");

    [Theory]
    [InlineData("double {|BESS301:_initialEnergy|} = 0.25;", "public double InitialEnergy { get => _initialEnergy; set => _initialEnergy = value; }")]
    [InlineData("double {|BESS301:_stored|} = 0.25;", "[BessParameter(\"InitialEnergy\")] public double Stored => _stored;")]
    [InlineData("double {|BESS301:m_initial_energy|} = 0.25;", "public double initialEnergy => m_initial_energy;")]
    public Task Another_generators_property_is_reported_on_its_field(string field, string property) =>
        BindsAsync($"{Device} partial class Depot {{ {field} }}", "new Depot()", new($"partial class Depot {{ {property} }}"));

    [Theory]
    [InlineData("partial class Depot { public double InitialEnergy => 0.25; }")]
    [InlineData("partial class Asset { public double InitialEnergy => 0.25; }")]
    [InlineData("partial class Depot { const double InitialEnergy = 0.25; }")]
    public Task Another_generators_member_with_no_field_is_reported_on_the_device(string generated) => BindsAsync(
        $"partial class Asset; [{{|BESS301:Bess|}}({Valid}), ExtnLp, Horizon(\"Day\", 24)] partial class Depot : Asset;", "new Depot()", new(generated));

    [Fact]
    public Task A_generated_file_need_not_say_that_it_is_one() => BindsAsync(
        $"{Device} partial class Depot {{ double {{|BESS301:_initialEnergy|}} = 0.25; }}",
        "new Depot()",
        new("partial class Depot { public double InitialEnergy => _initialEnergy; }", "Plain.cs"));

    [Fact]
    public async Task The_field_behind_another_generators_property_may_be_marked_itself()
    {
        var project = Project($"{Device} partial class Depot {{ [BessParameter(\"InitialEnergy\")] double _initialEnergy = 0.25; }}", "new Depot()");

        var build = await Expect.DiagnosticsAsync(project with { Other = new("partial class Depot { public double InitialEnergy => _initialEnergy; }") });

        Assert.Equal(0.25, build.Run<double>());
    }

    [Fact]
    public async Task A_generated_file_that_is_checked_in_is_read_like_any_other()
    {
        var project = Project($"{Device} partial class Depot;", "new Depot()");

        var build = await Expect.DiagnosticsAsync(
            project with { Sources = [.. project.Sources, "// <auto-generated/>\npartial class Depot { public double InitialEnergy => 0.25; }"] });

        Assert.Equal(0.25, build.Run<double>());
    }

    [Theory]
    [InlineData("class Depot { double _initialEnergy; public double InitialEnergy { get => _initialEnergy; set => _initialEnergy = value; } }")]
    [InlineData("class Depot { double _initialEnergy; [BessParameter(\"InitialEnergy\")] double Stored => _initialEnergy; }")]
    [InlineData("class Depot { double _minEnergy; [BessParameter(\"InitialEnergy\")] double Stored => _minEnergy; }")]
    [InlineData("class Depot { [BessParameter(\"MinEnergy\")] double _initialEnergy; }")]
    [InlineData("class Depot(double initialEnergy) { public double InitialEnergy { get; } = initialEnergy; }")]
    [InlineData("class Depot { public double InitialEnergy { get; } public Depot(double initialEnergy) => InitialEnergy = initialEnergy; }")]
    [InlineData("class Depot { public double InitialEnergy { get; } public Depot(double minEnergy) => InitialEnergy = minEnergy; }")]
    [InlineData("class Depot(double initialEnergy) : Asset(initialEnergy); class Asset(double start) { public double InitialEnergy => start; }")]
    [InlineData($"class Depot : IMeasured {{ public double InitialEnergy => 1; }} {Measured}")]
    [InlineData($"class Depot : IMeasured {{ double InitialEnergy => 1; double IMeasured.InitialEnergy => InitialEnergy; }} {Measured}")]
    [InlineData("class Depot(double initialEnergyCost) { double InitialEnergyCost, _minEnergyPrice, lastInitialEnergy, inEnergy, MinEnergies; }")]
    [InlineData("class Depot(string initialEnergy) { Variable? _minEnergy; double[]? finalEnergy; int _endCondition; double _initialEnergy() => 1; }")]
    [InlineData("class Depot { void Reset(double initialEnergy) { double minEnergy = initialEnergy; } class Row { double _minEnergy; } }")]
    [InlineData("class Depot { double _durationHours; }")]
    [InlineData("class Depot : Asset; class Asset { double _initialEnergy; }")]
    public Task What_is_bound_or_unrelated_draws_nothing(string declaration) => Expect.DiagnosticsAsync($"{Quiet}{Device} partial {declaration}");

    [Theory]
    [InlineData($"[Bess(MaxEnergy = MAX_ENERGY, {Ratings}, {Efficiencies}), ExtnLp] partial class Depot {{ const double MAX_ENERGY = 2; }}")]
    [InlineData($"[Bess({Energy}, {Ratings}), ExtnLp] partial class Depot {{ public double RoundTripEfficiency => 0.81; double _chargeEfficiency = 0.9; }}")]
    [InlineData($"[Bess({Energy}, {Ratings}, RoundTripEfficiency = 0.81), ExtnLp] partial class Depot {{ double {{|BESS301:_chargeEfficiency|}} = 0.9; }}")]
    [InlineData($"[{{|BESS007:Bess|}}({Ratings}, {Efficiencies}), ExtnLp] partial class Depot(double {{|BESS301:maxEnergy|}});")]
    [InlineData($"{Device} partial class Depot {{ EndCondition {{|BESS301:_endCondition|}}; int {{|BESS301:maxCyclesPerDay|}}; }} {Device} partial class Large : Depot;")]
    public Task Constants_and_rivals_are_taken_into_account(string source) => Expect.DiagnosticsAsync(Quiet + source);

    [Theory]
    [InlineData($"InitialEnergy = 1, {Valid}")]
    [InlineData($"{Energy}, InitialEnergy = 1, {Ratings}, {Efficiencies}")]
    [InlineData($"{Valid}, InitialEnergy = 1")]
    public Task The_member_takes_the_place_of_a_constant(string arguments) => BindsAsync(
        $"[Bess({arguments}), ExtnLp, Horizon(\"Day\", 24)] partial class Depot(double {{|BESS301:initialEnergy|}});",
        "new Depot(0.25)",
        title: $"{Bind}, in place of the constant");

    [Fact]
    public async Task The_warning_names_the_member_and_the_parameter()
    {
        var build = await Build.RunAsync(new UserProject($"{Measured} {Device} partial class Depot : IMeasured {{ double IMeasured.InitialEnergy => 1; }}"));

        var finding = Assert.Single(build.Findings);
        Assert.Equal(DiagnosticSeverity.Warning, finding.Severity);
        Assert.StartsWith("'IMeasured.InitialEnergy' looks like InitialEnergy but is ignored", finding.GetMessage(CultureInfo.InvariantCulture));
    }

    private static UserProject Project(string source, string made) => new(
        Quiet + source,
        $"static class Probe {{ public static double Run() => ({made}).Day.AddExtnLp(new Google.OrTools.ModelBuilder.Model()).Parameters.InitialEnergy; }}");

    /// <summary>The warning is true, since the value is ignored, and after the fix the value is read and nothing is reported.</summary>
    private static async Task BindsAsync(string marked, string made, OtherGenerator? other = null, string title = Bind)
    {
        var project = Project(marked, made) with { Other = other };
        Assert.Equal(1, (await Expect.DiagnosticsAsync(project)).Run<double>());

        using var editor = new Editor(project with { Sources = [.. project.Sources.Select(Expect.Unmark)] });
        var after = await Expect.DiagnosticsAsync(project with { Sources = await editor.ApplyAsync(title) });

        Assert.Equal(0.25, after.Run<double>());
    }
}
