using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace BessGen.Compiler.Tests.Rules;

/// <summary>Reserves, ageing and linked days.</summary>
public sealed class ServiceRuleTests
{
    private const string Depot = $"""
        [Bess({Valid}), ExactMilp, HullLp, RobustLp, Horizon("Day", 24), Reserve("Fcr", ReserveDirection.Both)] partial class Depot;
        [Bess({Valid}), HullLp, RobustLp, Horizon("Day", 24)] partial class Plain;
        [Bess({Valid}), HullLp, Horizon("Day", 24), CycleAgeing] partial class Aged;
        """;

    [Theory]
    [InlineData("""Reserve("Fcr", ReserveDirection.Both, SustainMinutes = 0, Deployed = 1), CycleAgeing(Exponent = 1, Segments = 1)""")]
    [InlineData("""Reserve("Fcr", ReserveDirection.Up, {|BESS012:SustainMinutes = -1|}, {|BESS012:Deployed = 10|})""")]
    [InlineData("""Reserve("Fcr", {|BESS012:(ReserveDirection)(-4)|}, {|BESS012:Deployed = double.NaN|})""")]
    [InlineData("""Reserve({|BESS012:"FCR up"|}, ReserveDirection.Up), Reserve({|BESS012:""|}, ReserveDirection.Up)""")]
    [InlineData("""Reserve("Fcr", ReserveDirection.Up), Reserve({|BESS012:"Fcr"|}, ReserveDirection.Down), Reserve("FCR", ReserveDirection.Down)""")]
    [InlineData("""Reserve({|BESS012:"Charge"|}, ReserveDirection.Up), Reserve({|BESS012:"IsCharging"|}, ReserveDirection.Up)""")]
    [InlineData("""Reserve({|BESS012:"Reserve"|}, ReserveDirection.Up), Reserve({|BESS012:"ToString"|}, ReserveDirection.Up)""")]
    [InlineData("""Reserve({|BESS012:"SolverReserveBlock"|}, ReserveDirection.Up), Reserve({|BESS012:"get_Fcr"|}, ReserveDirection.Up)""")]
    [InlineData("""Reserve("class", ReserveDirection.Up), Reserve("parts", ReserveDirection.Up), Reserve("Primärregelung", ReserveDirection.Down)""")]
    [InlineData("""Reserve("Layout", ReserveDirection.Up), Reserve("Depot", ReserveDirection.Up), Reserve("Variable", ReserveDirection.Down)""")]
    [InlineData("CycleAgeing({|BESS012:Exponent = 0.8|}, {|BESS012:Segments = 0|})")]
    [InlineData("CycleAgeing({|BESS012:Exponent = double.PositiveInfinity|}, {|BESS012:Segments = 1001|})")]
    public Task A_setting_is_checked_at_its_argument(string attributes) =>
        Expect.DiagnosticsAsync(
            $"[Bess({Valid}), ExactMilp, HullLp, TightMilp, RobustLp, {attributes}] public partial class Depot;");

    [Fact]
    public Task A_service_needs_a_battery() => Expect.DiagnosticsAsync("""
        [{|BESS008:Reserve|}("Fcr", ReserveDirection.Up)] partial class Depot;
        [{|BESS008:CycleAgeing|}] partial class Yard;
        """);

    [Theory]
    [InlineData("""Reserve("Fcr", ReserveDirection.Up, Deployed = 10)""", "Deployed of Fcr is 10, but must be a share from 0 to 1")]
    [InlineData("CycleAgeing(Segments = 0)", "Segments is 0, but must be from 1 to 1000")]
    public async Task The_compiler_and_Add_use_the_same_words(string attribute, string words)
    {
        var build = await Build.RunAsync(new UserProject($$"""
            [Bess({{Valid}}), HullLp, {{attribute}}] partial class Depot;
            public static class Probe
            {
                public static string Run()
                {
                    try { new Depot().Over(TimeGrid.UniformHours(1, 1)).AddHullLp(new Google.OrTools.ModelBuilder.Model()); return ""; }
                    catch (BessException error) { return error.Message; }
                }
            }
            """));

        Assert.Equal(words, Assert.Single(build.Errors).GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal($"BESS012: Depot: {words}", build.Run<string>());
    }

    [Theory]
    [InlineData("_ = new Depot().Day.AddHullLp(solver).Fcr[{|BESS102:24|}];")]
    [InlineData("""_ = new Depot().Day.Add(solver, Formulation.HullLp).Reserve("Fcr")[{|BESS102:24|}];""")]
    [InlineData("_ = new Depot().Day.AddExactMilp(solver).IsCharging[{|BESS102:24|}];")]
    [InlineData("_ = new Depot().Day.AddHullLp(solver).Fcr[23];")]
    [InlineData("_ = {|BESS011:new Depot().Day.AddLinked(solver, Formulation.RobustLp, [0])|};")]
    [InlineData("_ = {|BESS011:new Plain().Day.AddLinked(solver, Formulation.RobustLp, [0])|};")]
    [InlineData("_ = {|BESS011:new Aged().Day.AddLinked(solver, Formulation.HullLp, [0])|};")]
    [InlineData("_ = new Plain().Day.AddLinked(solver, Formulation.HullLp, [0, 0]).Read().Energy[47];")]
    [InlineData("""var lp = Solver.CreateSolver("GLOP"); _ = new Depot().Day.AddLinked({|BESS101:lp|}, Formulation.ExactMilp, [0]);""")]
    [InlineData("""var lp = Solver.CreateSolver("GLOP"); _ = new Depot().Day.Add({|BESS101:lp|}, Formulation.ExactMilp);""")]
    public Task A_use_is_checked(string statements) => Expect.DiagnosticsAsync(InMethod(statements, "Solver solver"), Depot);

    [Fact]
    public async Task A_reserve_that_is_not_declared_does_not_compile()
    {
        var build = await Build.RunAsync(
            new UserProject(InMethod("_ = new Plain().Day.AddHullLp(solver).Fcr;", "Solver solver"), Depot));

        Assert.Equal("CS1061", Assert.Single(build.CompilerMessages).Id);
    }

    [Theory]
    [InlineData("", LanguageVersion.CSharp7_3)]
    [InlineData("public class System { }", LanguageVersion.Latest)]
    public async Task Typed_blocks_compile_in_awkward_places(string neighbour, LanguageVersion version)
    {
        var build = await Build.RunAsync(new UserProject($$"""
            #pragma warning disable CS0437
            using BessGen;
            {{neighbour}}
            public partial class Outer<T>
            {
                [Bess({{Valid}}, MaxRampPerHour = 1), ExactMilp, RobustLp, Reserve("Fcr", ReserveDirection.Both), CycleAgeing]
                internal partial struct Depot { }
            }
            """)
        { Language = version, HasCommonUsings = false, Nullable = Microsoft.CodeAnalysis.NullableContextOptions.Disable });

        build.AssertClean();
    }
}
