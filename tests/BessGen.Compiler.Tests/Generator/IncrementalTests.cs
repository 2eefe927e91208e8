using System.Reflection;
using BessGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace BessGen.Compiler.Tests.Generator;

public sealed class IncrementalTests
{
    private static readonly UserProject Fleet = new(
        $"{Device} partial class First; [Bess({Valid}, MinEnergy = 0.25), HullLp] partial class Second {{ int Age() => 1; }}",
        $"[Bess({Valid}, MinEnergy = Limits.Floor), HullLp] partial class Third;",
        $"[Bess({Ratings}, {Efficiencies}), HullLp] partial class Fourth : Asset; partial class Fourth {{ /* member */ }} /* part */",
        "static class Limits { public const double Floor = 0.5, Ceiling = 7; }",
        "class Asset { public double MaxEnergy => 3; }",
        "static class Program { static int Answer() { return 42; } } /* type */");

    [Theory]
    [InlineData("return 42;", "return 43;", "")]
    [InlineData("/* type */", "class Unrelated;", "")]
    [InlineData("Age() => 1", "Age() => 2", "")]
    [InlineData("partial class First;", "\n\n/* moved */ partial class First;", "")]
    [InlineData("Ceiling = 7", "Ceiling = 8", "")]
    [InlineData("MaxEnergy => 3", "MaxEnergy => 4", "")]
    [InlineData("0.25", "1 / 4.0", "")]
    [InlineData("0.25", "0.75", "Second")]
    [InlineData("\"Day\", 24", "\"Day\", 48", "First")]
    [InlineData("Floor = 0.5", "Floor = 0.6", "Third")]
    [InlineData("double MaxEnergy", "double? MaxEnergy", "Fourth")]
    [InlineData("/* member */", "double MinEnergy => 1;", "Fourth")]
    [InlineData("/* part */", "[ExactMilp] partial class Fourth;", "Fourth")]
    [InlineData("/* type */", $"{Device} partial class Fifth;", "Fifth")]
    [InlineData($"{Device} partial class First;", "", "")]
    [InlineData($"{Device} partial class First;", $"{Device} partial class Zeroth; {Device} partial class First;", "Zeroth")]
    public void An_edit_regenerates_only_the_devices_it_changes(string before, string after, string regenerated)
    {
        Compilation compilation = Fleet.Parse();
        var driver = Fleet.Driver(trackSteps: true).RunGenerators(compilation);

        var edited = Edit(compilation, before, after);
        var result = driver.RunGenerators(edited).GetRunResult().Results.Single();

        var written = result.TrackedOutputSteps.SelectMany(named => named.Value)
            .Where(step => step.Outputs.Any(output => output.Reason is IncrementalStepRunReason.New or IncrementalStepRunReason.Modified))
            .Select(step => step.Inputs.Single()).Select(input => input.Source.Outputs[input.OutputIndex].Value)
            .OfType<object>().Select(model => model.GetType().GetProperty("Name")!.GetValue(model));
        Assert.Equal(regenerated, string.Join(", ", written));
        Assert.Equal(Files(Fleet.Driver().RunGenerators(edited).GetRunResult().Results.Single()), Files(result));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void After_any_run_of_edits_the_files_are_those_of_a_cold_run(int seed)
    {
        // Each slot is a piece of one file, and its texts are what a user might turn it into.
        string[][][] slots =
        [
            [["", "global using Mark = BessGen.BessAttribute;"], ["", "global using static Limits;"], ["global using Number = double;", "global using Number = string;"]],
            [["[Bess(MinEnergy = Limits.Floor)]", "[Bess(MinEnergy = Floor)]", "[Mark]", "[Serializable]", ""], ["[HullLp]", "[SimpLp]"], ["partial class A : Asset;", "partial class A;", "class A : Asset;"]],
            [["[Horizon(\"Day\", 24)]", "[Horizon(\"Day\", 48)]", "[Bess(MaxEnergy = 7)]"], ["partial class A {"], ["", "Number MaxCharge => 1;", "int Day() => 1;", "int Day() { return 2; }"], ["}"]],
            [["[Serializable]", "[Bess]"], ["partial class Asset : Root {"], ["[BessParameter(\"MaxEnergy\")]", "[BessParameter(\"FinalEnergy\")]", "[Obsolete]"], ["public double Size => 1; double DurationHours => 1; }"]],
            [["class Root {"], ["[Obsolete(\"\", true)]", "[Obsolete]"], ["public double MaxDischarge => 1; }"]],
            [["static class Limits { public const double Floor = Base"], [" / 2", " / 4"], [", Base ="], ["1", "2"], ["; }"]],
            [["namespace Grid;"], ["", "class BessAttribute : Attribute;", "static class Limits { public const int Floor = 9; }"]],
            [["namespace Grid;"], ["", "[Bess] partial class B;"], ["[Bess(MinEnergy = Limits.Floor), HullLp] partial class C;"], ["", "[Bess] partial struct C;"]],
        ];
        var random = new Random(seed);
        string[][] chosen = [.. slots.Select(file => file.Select(slot => slot[0]).ToArray())];
        var project = new UserProject([.. chosen.Select(file => string.Join(' ', file))]);
        Compilation compilation = project.Parse();
        List<GeneratorDriver> drivers = [project.Driver()];
        var outcomes = new HashSet<string>();
        for (int edit = 0; edit < 400; edit++)
        {
            int file = random.Next(slots.Length), slot = random.Next(slots[file].Length);
            chosen[file][slot] = random.GetItems(slots[file][slot], 1)[0];
            var tree = compilation.SyntaxTrees.ElementAt(file);
            compilation = compilation.ReplaceSyntaxTree(tree, tree.WithChangedText(SourceText.From(string.Join(' ', chosen[file]))));

            // An editor also goes back to earlier drivers, as when it previews a fix.
            drivers.Add(drivers[random.Next(5) == 0 ? random.Next(drivers.Count) : ^1].RunGenerators(compilation));

            var files = Files(drivers[^1].GetRunResult().Results.Single());
            Assert.Equal(Files(project.Driver().RunGenerators(compilation).GetRunResult().Results.Single()), files);
            outcomes.Add(string.Concat(files));
        }

        Assert.True(outcomes.Count > 30, $"Only {outcomes.Count} outcomes were tried.");
    }

    [Fact]
    public void A_changed_reference_or_language_version_is_noticed()
    {
        var user = new UserProject($"[BessGen.Bess(MinEnergy = Limits.Floor, {Valid}), BessGen.HullLp] partial class Depot {{ }}") { HasCommonUsings = false, References = [Library(0.125)] };
        Compilation compilation = user.Parse();
        var driver = user.Driver().RunGenerators(compilation);

        driver = driver.RunGenerators(compilation = compilation.ReplaceReference(user.References[0], Library(0.375)));
        Assert.Contains("MinEnergy = 0.375", Code(driver), StringComparison.Ordinal);
        Assert.Contains("#nullable", Code(driver), StringComparison.Ordinal);

        driver = driver.RunGenerators(compilation.RemoveAllSyntaxTrees().AddSyntaxTrees((user with { Language = LanguageVersion.CSharp7_3 }).Parse().SyntaxTrees));
        Assert.DoesNotContain("#nullable", Code(driver), StringComparison.Ordinal);

        static MetadataReference Library(double floor) =>
            new UserProject(FormattableString.Invariant($"public static class Limits {{ public const double Floor = {floor}; }}")) { Name = "Library" }.Parse().ToMetadataReference();

        static string Code(GeneratorDriver driver) => Files(driver.GetRunResult().Results.Single()).Single();
    }

    [Fact]
    public void A_model_holds_values_only()
    {
        var steps = Fleet.Driver(trackSteps: true).RunGenerators(Fleet.Parse()).GetRunResult().Results.Single().TrackedSteps[BessGenerator.DevicesStep];

        var types = steps.SelectMany(step => step.Outputs).SelectMany(output => Reachable(output.Value)).Select(value => value.GetType()).Distinct().ToList();

        Assert.Contains(types, type => type.Name == "HorizonModel");
        Assert.All(types, type => Assert.True(type.IsPrimitive || type == typeof(string) || type.Assembly == typeof(BessGenerator).Assembly, type.FullName));
    }

    private static Compilation Edit(Compilation compilation, string before, string after)
    {
        var tree = compilation.SyntaxTrees.Single(each => each.ToString().Contains(before, StringComparison.Ordinal));
        var text = tree.GetText().Replace(tree.ToString().IndexOf(before, StringComparison.Ordinal), before.Length, after);
        return compilation.ReplaceSyntaxTree(tree, tree.WithChangedText(text));
    }

    private static string[] Files(GeneratorRunResult result)
    {
        Assert.Null(result.Exception);
        return [.. result.GeneratedSources.Select(file => file.HintName + file.SourceText).Order(StringComparer.Ordinal)];
    }

    private static IEnumerable<object> Reachable(object? value) => value switch
    {
        null => [],
        Array items => items.Cast<object>().SelectMany(Reachable),
        _ when value.GetType().Assembly != typeof(BessGenerator).Assembly => [value],
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).SelectMany(field => Reachable(field.GetValue(value))).Prepend(value),
    };
}
