using Microsoft.CodeAnalysis;

namespace BessGen.Compiler.Tests.Generator;

/// <summary>Code as an editor sends it between keystrokes.</summary>
public sealed class HalfTypedTests
{
    private const string Whole = $$"""
        namespace Grid
        {
            partial class Outer<T>
            {
                [Bess(MinEnergy = 0.5, MaxCharge = Limits.Power, RoundTripEfficiency = 0.9, EndCondition = EndCondition.AtLeastInitial)]
                [ExactMilp, NaAlLp(NetEfficiency = 1, LimitNetPower = false), Horizon("Day", 24, StepMinutes = 30)]
                [Reserve("Fcr", ReserveDirection.Both, SustainMinutes = 15, Deployed = 0.1), CycleAgeing(Exponent = 2, Segments = 4)]
                public partial record Site(double MaxEnergy, float MaxDischarge = 1) : Asset;
            }
            record Asset { [BessParameter(nameof(BessAttribute.InitialEnergy))] public double? Start { get; init; } = 1; }
            static class Limits
            {
                public const double Power = 1;
                static readonly Solver solver = Solver.CreateSolver("SCIP");
                static void Use()
                {
                    var day = (new Outer<int>.Site(2) { Start = 1.5 } with { MaxDischarge = 2 }).Day.AddExactMilp(solver);
                    for (int t = 1; t < day.Steps; t++) solver.Add(day.NetPower(t) <= day.Energy[t - 1] + day.Charge[^1]);
                }
            }
        }
        """;

    private static readonly string[] Scraps = ["(", ")", "[", "]", "{", "}", ",", ";", "=", "\"", "<", ">", ".", "-", "@", "?", " ", "null", "partial ", "static ", "typeof(int)", "new[] { 1 }", "[Bess]", "1e999", "class ", "enum "];

    [Theory]
    [InlineData($"[Bess(MaxEnergy = Unknown, {Ratings}, {Efficiencies}), HullLp]")]
    [InlineData($"[Bess(MaxEnergy = , {Ratings}, {Efficiencies}), HullLp]")]
    [InlineData($"[Bess(MaxEnergy = \"2\", {Ratings}, {Efficiencies}), HullLp]")]
    [InlineData($"[Bess({Valid}, Init), HullLp]")]
    [InlineData($"[Bess({Valid}), HullLp, Reserve(\"Fcr\", ReserveDirection.), Reserve(), CycleAgeing(Segments = )]")]
    [InlineData($"[Bess({Valid}, EndCondition = EndCondition.), HullLp]")]
    [InlineData($"[Bess({Valid}, {Energy}), HullLp]")]
    [InlineData($"[Bess({Valid}), Bess({Valid}), HullLp, HullLp]")]
    [InlineData($"[Bess({Valid}), HullLp] partial class Depot; [Bess({Valid})]")]
    [InlineData($"[Bess({Valid}), HullLp, NaAlLp(NetEfficiency = Unknown, LimitNetPower = )]")]
    [InlineData($"[Bess({Valid}), HullLp, Horizon]")]
    [InlineData($"[Bess({Valid}), HullLp, Horizon(\"Day\", )]")]
    [InlineData($"[Bess({Valid}), HullLp, Horizon(Unknown, 24)]")]
    [InlineData($"[Bess({Valid}), HullLp, Horizon(\"Day\", Unknown, StepMinutes = Unknown)]")]
    public async Task What_the_compiler_reports_draws_nothing_more(string attributes)
    {
        var build = await Build.RunAsync(new UserProject($"{attributes} partial class Depot;", InMethod("new Depot().Over(grid).AddHullLp(solver);", "TimeGrid grid, Solver solver")));

        Assert.NotEmpty(build.CompilerMessages);
        Build.AssertNone(build.Findings.Concat(build.CompilerMessages.Where(message => message.Location.SourceTree?.FilePath != "File0.cs")));
    }

    [Fact]
    public async Task A_constant_that_only_another_generator_supplies_is_refused_and_not_taken_for_a_default()
    {
        var project = new UserProject(
            $"[Bess({Valid}, MinEnergy = Later.Floor), HullLp, Horizon(\"Day\", 24)] partial class Depot;",
            "static class Probe { public static object Run() => new Depot().Day.AddHullLp(new Google.OrTools.ModelBuilder.Model()); }");
        var build = await Build.RunAsync(project);
        var later = new UserProject("static class Later { public const double Floor = 1; }").Parse().SyntaxTrees[0];

        var thrown = Assert.Throws<BessException>(() => (build with { Compilation = build.Compilation.AddSyntaxTrees(later) }).Run<object>());

        Assert.Equal("MinEnergy", thrown.Parameter);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Truncating_or_garbling_never_makes_the_generator_or_an_analyzer_throw(int seed)
    {
        (await Build.RunAsync(new UserProject(Whole))).AssertClean();
        var random = new Random(seed);
        int generated = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            string source = Enumerable.Range(0, random.Next(1, 4)).Aggregate(Whole, (text, _) => Garble(text, random));

            var build = await Build.RunAsync(new UserProject(source));

            generated += build.Generated.Length;
            Build.AssertNone(build.Generated.SelectMany(file => file.SyntaxTree.GetDiagnostics()).Where(message => message.Severity == DiagnosticSeverity.Error));
        }

        Assert.InRange(generated, 75, 149);
    }

    private static string Garble(string text, Random random)
    {
        int at = random.Next(text.Length + 1), length = Math.Min(random.Next(1, 12), text.Length - at);
        return random.Next(5) switch
        {
            0 => text[..at],
            1 => text.Remove(at, length),
            2 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
            3 => text.Remove(at, length).Insert(at, Scraps[random.Next(Scraps.Length)]),
            _ => text.Insert(at, Scraps[random.Next(Scraps.Length)]),
        };
    }
}
