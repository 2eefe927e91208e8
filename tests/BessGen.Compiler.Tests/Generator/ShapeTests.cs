using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BessGen.Compiler.Tests.Generator;

/// <summary>Each shape must compile without a warning, and its device must then add itself to a model with the declared values.</summary>
public sealed class ShapeTests
{
    private const string Rest = $"""[Bess({Ratings}, {Efficiencies}), ExtnLp, Horizon("Day", 24)]""";
    private const string InFull = $"""[global::BessGen.BessAttribute({Valid}), global::BessGen.ExtnLp, global::BessGen.Horizon("Day", 24)]""";
    private const string Everything = $"""
        [BessGen.Bess({Ratings}, {Efficiencies}, SelfDischargePerHour = 1e-7, MaxCyclesPerDay = 1.5, SizeChargeFrom = 0.25, EndCondition = BessGen.EndCondition.AtLeastInitial)]
        [BessGen.ExactMilp, BessGen.SimpLp, BessGen.NaAlLp(NetEfficiency = 0.95), BessGen.RelaxLp, BessGen.ExtnLp, BessGen.HullLp, BessGen.TightMilp, BessGen.RobustLp]
        [BessGen.Horizon("Day", 24), BessGen.Horizon("Intraday", 96, StepMinutes = 7.5)]
        """;

    private const string Documented = $$"""
        namespace Grid
        {
            /// <summary>A battery.</summary>
            {{Everything}}
            public partial class Depot { private readonly double? MaxEnergy = 2; }
        }
        """;

    [Theory]
    [InlineData($"{Device} public partial class Depot;", "new Depot()")]
    [InlineData($"{Device} internal sealed partial record Depot;", "new Depot()")]
    [InlineData($"{Device} partial record class Depot;", "new Depot()")]
    [InlineData($"{Rest} partial struct Depot {{ public double MaxEnergy; }}", "new Depot { MaxEnergy = 2 }")]
    [InlineData($"{Rest} readonly partial record struct Depot(double MaxEnergy);", "new Depot(2)")]
    [InlineData($"{Rest} abstract partial class Asset {{ protected abstract double MaxEnergy {{ get; }} }} class Depot : Asset {{ protected override double MaxEnergy => 2; }}", "new Depot()")]
    [InlineData($"{Rest} partial class Depot<T, TApi> where T : class, IComparable<T> where TApi : struct {{ static double MaxEnergy => 2; }}", "new Depot<string, int>()")]
    [InlineData($"{Rest} partial class Depot<device, plan, @w> {{ double MaxEnergy => 2; }}", "new Depot<int, int, int>()", "CS8981")]
    [InlineData($"[Bess(MaxEnergy = 9, {Ratings}, {Efficiencies}), ExtnLp, Horizon(\"Day\", 4)] partial class Asset; {Device} partial class Depot : Asset;", "new Depot()")]
    [InlineData($"{Rest} partial record Asset(double MaxEnergy); {Rest} partial record Depot() : Asset(2);", "new Depot()")]
    [InlineData($"partial class Outer<T> {{ {Rest} public partial record Depot(double MaxEnergy); }}", "new Outer<int>.Depot(2)")]
    [InlineData($"readonly partial struct Outer {{ {Device} public partial class Depot; }}", "new Outer.Depot()")]
    [InlineData($"partial interface IOuter<T> {{ {Device} partial class Depot; }}", "new IOuter<int>.Depot()")]
    [InlineData($"static partial class Outer {{ {Device} private partial class Depot; public static (StorageHorizon Day, int) Made => (new Depot().Day, 0); }}", "Outer.Made")]
    [InlineData($"{Device} partial class Outer {{ {Device} public partial class Depot; }}", "new Outer.Depot()")]
    [InlineData($"namespace Assets {{ class Asset; }} namespace Grid.North {{ using Assets; partial class Outer : Asset {{ {Device} public partial class Depot; }} }}", "new Grid.North.Outer.Depot()")]
    [InlineData($"namespace Grid; {Device} partial class Depot;", "new Grid.Depot()")]
    [InlineData($"namespace A {{ {Device} partial class Depot; }} namespace B {{ {Device} partial class Depot; }} namespace a {{ {Device} partial class Depot; }}", "new B.Depot()")]
    [InlineData($"{Device} partial class Depot; {Device} partial class DEPOT; {Device} partial class Depot<T>; {Device} partial class Depot<T, U>;", "new Depot<int>()")]
    [InlineData($"[Bess({Valid})] partial class Depot; [ExtnLp] partial class Depot; [Horizon(\"Day\", 24)] partial class Depot;", "new Depot()")]
    [InlineData($"using Battery = BessGen.BessAttribute; using B = BessGen; [Battery({Valid}), B::ExtnLpAttribute, B.Horizon(\"Day\", 24)] partial class Depot;", "new Depot()")]
    [InlineData($"global using One = BessGen.BessAttribute; namespace Grid {{ using OtherAttribute = One; [Other({Valid}), ExtnLp, Horizon(\"Day\", 24)] partial class Depot; }}", "new Grid.Depot()")]
    [InlineData($"namespace @event.@int {{ {Rest} partial class @class<@void> {{ [BessParameter(\"MaxEnergy\")] double @double => 2; }} }}", "new @event.@int.@class<int>()")]
    [InlineData($"{Device} partial record @record; {Device} partial class @file; {Device} partial class @depot;", "new @record()")]
    [InlineData($"namespace Größe {{ {Rest} partial record 蓄電池([property: BessParameter(\"MaxEnergy\")] double Ёмкость); }}", "new Größe.蓄電池(2)")]
    [InlineData($"namespace Grid {{ namespace System {{ class Math; }} namespace BessGen {{ class TimeGrid; }} namespace Google {{ }} {InFull} partial class Depot; }}", "new Grid.Depot()")]
    [InlineData($"namespace Grid {{ class System; class BessGen; class Solver; class Variable; class Formulation; class @var; {InFull} partial class Schedule; }}", "new Grid.Schedule()")]
    [InlineData($"namespace Grid {{ {InFull} partial class System; {InFull} partial class BessGen; {InFull} partial class Solver; }}", "new Grid.BessGen()")]
    [InlineData($"namespace BessGen.Mine {{ {Device} partial class Depot; }} namespace System {{ {Device} partial class Depot; }}", "new BessGen.Mine.Depot()")]
    [InlineData($"{Device} partial class Depot {{ public int Over(int limit) => limit; public int Grid, Steps, StepCount, device, plan; public void Add() {{ }} public void AddExtnLp() {{ }} }}", "new Depot()", "CS0649")]
    [InlineData($"static class K {{ public const int Two = 2; public const string Name = \"D\"; }} [Bess(MaxEnergy = K.Two, MinEnergy = 1e-7, MaxCharge = 4 / 5.0, MaxDischarge = 1f, {Efficiencies}), ExtnLp, Horizon(K.Name + \"ay\", 12 * K.Two)] partial class Depot;", "new Depot()")]
    [InlineData($"{Rest} partial class Depot {{ const decimal MaxEnergy = 2; const EndCondition EndCondition = BessGen.EndCondition.Cyclic; }}", "new Depot()")]
    [InlineData($"[Bess({Efficiencies}), ExtnLp, Horizon(\"Day\", 24)] partial record Depot(int MaxEnergy, decimal MaxCharge, float? MaxDischarge, ulong? MinEnergy, EndCondition? EndCondition);", "new Depot(2, 0.8m, 1, null, null)")]
    [InlineData($"class Asset<T> {{ protected T MaxEnergy {{ get; init; }} = default!; }} {Rest} partial class Depot : Asset<long> {{ public Depot() => MaxEnergy = 2; }}", "new Depot()")]
    [InlineData($"class Asset {{ [BessParameter(\"MaxEnergy\")] public virtual double Size {{ get; set; }} }} {Rest} partial class Depot : Asset {{ public override double Size {{ set => base.Size = value; }} }}", "new Depot { Size = 2 }")]
    [InlineData($"class Asset {{ public string MaxEnergy => \"\"; }} {Rest} partial class Depot : Asset {{ new double MaxEnergy => 2; }}", "new Depot()")]
    [InlineData($"{Rest} partial class Depot {{ [field: BessParameter(\"MaxEnergy\")] double Size {{ get; }} = 2; }}", "new Depot()")]
    [InlineData($"{Rest} partial class Depot {{ [Obsolete(\"Old\", DiagnosticId = \"OLD1\")] double MaxEnergy => 2; }}", "new Depot()")]
    [InlineData($"{Rest} partial class Depot {{ public required double MaxEnergy {{ get; init; }} }}", "new Depot { MaxEnergy = 2 }")]
    [InlineData($"{Device} [Obsolete(\"Old\")] partial class Old; {Device} partial class Depot;", "new Depot()")]
    [InlineData($"[assembly: CLSCompliant(true)] {Device} public partial class Depot;", "new Depot()")]
    public Task Valid_code_compiles_and_runs(string source, string device, string? usersOwnWarning = null) =>
        CheckAsync(new UserProject(usersOwnWarning is null ? source : $"#pragma warning disable {usersOwnWarning}\n{source}"), device);

    [Fact]
    public Task A_global_type_may_be_called_System() =>
        CheckAsync(new UserProject($"#pragma warning disable CS0437\n{InFull} partial class System {{ }}") { HasCommonUsings = false }, "new System()");

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, NullableContextOptions.Disable)]
    [InlineData(LanguageVersion.CSharp8, NullableContextOptions.Enable)]
    [InlineData(LanguageVersion.Latest, NullableContextOptions.Disable)]
    [InlineData(LanguageVersion.Latest, NullableContextOptions.Enable)]
    public Task Every_feature_compiles_with_XML_docs_on_and_no_usings(LanguageVersion language, NullableContextOptions nullable) => CheckAsync(
        new UserProject(Documented) { Language = language, Nullable = nullable, Documentation = DocumentationMode.Diagnose, HasCommonUsings = false }, "new Grid.Depot()");

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    [InlineData("ar-SA")]
    public async Task The_locale_changes_nothing(string locale)
    {
        var project = new UserProject(Documented, $"[Bess(MinEnergy = -1500.5, {Valid}), HullLp, Horizon(\"Invalid\", -1)] partial class Idle;");
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var invariant = await Build.RunAsync(project);

        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(locale);
        Assert.NotEqual("-1.5", (-1.5).ToString(CultureInfo.CurrentCulture));
        var local = await Build.RunAsync(project);

        Assert.Equal(Describe(invariant), Describe(local));

        static IEnumerable<string> Describe(Build build) =>
            build.Generated.Select(file => file.HintName + file.SourceText).Concat(build.Findings.Select(finding => finding.GetMessage(CultureInfo.CurrentCulture)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Two_projects_may_share_internals_and_both_declare_devices(bool compiled)
    {
        string source = $"[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"User\")] {Rest} partial class Asset {{ internal double MaxEnergy => 2; }}";
        var library = (await Build.RunAsync(new UserProject(source) { Name = "Library" })).AssertClean();
        MetadataReference reference = compiled ? MetadataReference.CreateFromImage(library.Emit()) : library.Compilation.ToMetadataReference();

        var build = await Expect.DiagnosticsAsync(new UserProject(
            $"{Device} partial class Depot; {Rest} partial class Large : Asset;",
            InMethod("_ = new SolverBlock[] { new Asset().Day.AddExtnLp(solver), new Depot().Day.AddExtnLp(solver), new Large().Day.AddExtnLp(solver) };", "Solver solver"))
        { References = [reference] });

        Assert.Equal(2, build.Generated.Length);
    }

    private static async Task CheckAsync(UserProject project, string device)
    {
        string probe = $$"""
            #pragma warning disable CS0437
            static class Probe { public static object Run() => {{device}}.Day.Add(new global::Google.OrTools.ModelBuilder.Model(), global::BessGen.Formulation.ExtnLp); }
            """;
        var build = await Build.RunAsync(project with { Sources = [.. project.Sources, probe] });

        var block = build.AssertClean().Run<ModelBlock>();

        Assert.Equal((24, 2, 0.8, 1, 0.85), (block.Charge.Count, block.Parameters.MaxEnergy, block.Parameters.MaxCharge, block.Parameters.MaxDischarge, block.Parameters.ChargeEfficiency));
    }
}
