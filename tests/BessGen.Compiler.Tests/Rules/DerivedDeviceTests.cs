using Microsoft.CodeAnalysis;

namespace BessGen.Compiler.Tests.Rules;

public sealed class DerivedDeviceTests
{
    private const string Small = $"""[Bess({Valid}), ExtnLp, ExactMilp, Horizon("Day", 2)]""";
    private const string Big = "[Bess(MaxEnergy = 40, MaxCharge = 20, MaxDischarge = 20, ChargeEfficiency = 0.5, DischargeEfficiency = 1), HullLp]";
    private const string Home = $"{Small} public partial class Home;";

    // From half full, the big battery stores 0.5 × 20 in an hour at full power, and the small one 0.85 × 0.8.
    private const double BigEnergy = 30, SmallEnergy = 1.68;

    [Theory]
    [InlineData($"{Home} {Big} partial class Large : Home;", "new Large()", BigEnergy)]
    [InlineData($"{Home} {Big} partial class Large : Home;", "new Home()", SmallEnergy)]
    [InlineData($"{Home} {Big} [Horizon(\"Day\", 2)] sealed partial class Large : Home;", "new Large()", BigEnergy)]
    [InlineData($"{Home} class Between : Home; {Big} partial class Large : Between; class Leaf : Large;", "new Leaf()", BigEnergy)]
    [InlineData($"{Home} {Big} partial class Large : Home; {Small} partial class Tiny : Large;", "new Tiny()", SmallEnergy)]
    [InlineData($"{Home} {Small} partial class Twin : Home; {Big} partial class Large<T> : Twin where T : struct;", "new Large<int>()", BigEnergy)]
    [InlineData($"{Small} abstract partial record Home; {Big} partial record Large(string Name) : Home;", "new Large(\"\")", BigEnergy)]
    [InlineData($"{Home} class Plain : Home;", "new Plain()", SmallEnergy)]
    public async Task A_device_held_as_its_base_type_is_added_as_itself(string source, string made, double energy)
    {
        var build = await Expect.DiagnosticsAsync(source, Probe(made));

        Assert.All(build.Run<double[]>(), found => Assert.Equal(energy, found, 1e-9));
    }

    [Fact]
    public async Task The_base_device_may_be_in_another_assembly()
    {
        var library = (await Build.RunAsync(new UserProject(Home) { Name = "Library" })).AssertClean();

        var build = await Expect.DiagnosticsAsync(
            new UserProject($"{Big} partial class Large : Home;", Probe("new Large()")) { References = [MetadataReference.CreateFromImage(library.Emit())] });

        Assert.All(build.Run<double[]>(library), found => Assert.Equal(BigEnergy, found, 1e-9));
    }

    [Fact]
    public async Task A_base_device_from_the_first_release_is_pointed_out()
    {
        const string Old = $$"""{{Small}} public class Home { [System.CodeDom.Compiler.GeneratedCode("BessGen", "0.1.0")] public class BessHorizon; }""";
        var library = new UserProject(Old) { Name = "Library" }.Parse().ToMetadataReference();

        await Expect.DiagnosticsAsync(new UserProject($"[{{|BESS302:Bess|}}({Valid}), HullLp] partial class Large : Home;") { References = [library] });
    }

    [Theory]
    [InlineData("Horizon({|BESS302:\"Day\"|}, 48)")]
    [InlineData("Horizon({|BESS302:\"Day\"|}, 2, StepMinutes = 30)")]
    [InlineData("Horizon(\"Day\", 2), Horizon(\"Week\", 168)")]
    public Task A_horizon_that_hides_another_needs_its_steps(string horizons) =>
        Expect.DiagnosticsAsync($"{Home} {Big} [{horizons}] partial class Large : Home;");

    [Theory]
    [InlineData("class Large : Home { public double {|BESS302:MinEnergy|} => 1; } class Leaf : Large;")]
    [InlineData("class Large : Home { public double {|BESS302:MaxEnergy|} => 4; }")]
    [InlineData("class Large : Home { public new double {|BESS302:InitialEnergy|} => 2; }")]
    [InlineData("class Large : Home { [BessParameter(\"InitialEnergy\")] public double {|BESS302:Stored|} => 2; }")]
    [InlineData("class Large(double {|BESS302:minEnergy|}) : Home { public double Floor => minEnergy; }")]
    [InlineData("class Large(double initialEnergy) : Home { readonly double _initialEnergy = initialEnergy; public override double InitialEnergy => _initialEnergy; }")]
    [InlineData("class Large : Home { public double MinEnergyCost => 1; public string FinalEnergy => \"\"; public double DurationHours => 4; }")]
    public Task A_derived_type_with_no_Bess_can_only_override(string derived) =>
        Expect.DiagnosticsAsync($"{Small} partial class Home {{ public virtual double InitialEnergy => 1; }} {derived}");

    [Fact]
    public Task Hiding_a_marked_member_is_no_override() => Expect.DiagnosticsAsync(
        $$"""{{Small}} partial class Home { [BessParameter("MinEnergy")] public double Floor => 0; }""",
        "class Large : Home { public new double {|BESS302:Floor|} => 1; }");

    [Fact]
    public async Task The_fix_makes_the_derived_type_a_device_with_its_own_values()
    {
        string[] sources =
        [
            $"[Bess({Valid}, EndCondition = EndCondition.Free, SelfDischargePerHour = 1e-30), ExtnLp, ExactMilp, NaAlLp(LimitNetPower = false), Horizon(\"Day\", 2)] partial class Home;",
            "class Large : Home { public double MaxEnergy => 6; public double MinEnergy => 2; }",
            Probe("new Large()"),
        ];
        using var editor = new Editor(sources);

        var build = await Expect.DiagnosticsAsync(await editor.ApplyAsync("Declare it as a device, like its base type", everywhere: true));

        Assert.All(build.Run<double[]>(), found => Assert.Equal(4 + (0.85 * 0.8), found, 1e-9));
    }

    /// <summary>The most energy after one hour: by each API, by a horizon made at run time, and by the audit's replay.</summary>
    private static string Probe(string made) => $$"""
        static class Probe
        {
            public static double[] Run()
            {
                Home unit = {{made}};
                using var solver = Solver.CreateSolver("SCIP");
                var day = unit.Day.AddExactMilp(solver);
                solver.Maximize(day.Energy[0]);
                solver.Solve();

                var model = new Google.OrTools.ModelBuilder.Model();
                var hour = unit.Over(TimeGrid.UniformHours(1, 1));
                var block = hour.AddExtnLp(model);
                model.Maximize(block.Energy[0]);
                var planned = block.Read(BessSolver.Solve(model));

                var replay = hour.ToSchedule(planned.Charge, planned.Discharge, planned.Energy).Audit();
                return [day.Read().Energy[0], planned.Energy[0], replay.ReplayedEnergy[0]];
            }
        }
        """;
}
