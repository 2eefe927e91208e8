using System.Reflection;
using BessGen.Generator;
using Microsoft.CodeAnalysis;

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
    public void An_edit_regenerates_only_the_devices_it_changes(string before, string after, string regenerated)
    {
        Compilation compilation = Fleet.Parse();
        var driver = Fleet.Driver(trackSteps: true).RunGenerators(compilation);

        var edited = Edit(compilation, before, after);
        var result = driver.RunGenerators(edited).GetRunResult().Results.Single();

        var written = result.TrackedOutputSteps.SelectMany(named => named.Value)
            .Where(step => step.Outputs.Any(output => output.Reason is IncrementalStepRunReason.New or IncrementalStepRunReason.Modified))
            .Select(step => step.Inputs.Single()).Select(input => input.Source.Outputs[input.OutputIndex].Value)
            .Select(model => model.GetType().GetProperty("Name")!.GetValue(model));
        Assert.Equal(regenerated, string.Join(", ", written));
        Assert.Equal(Files(Fleet.Driver().RunGenerators(edited).GetRunResult().Results.Single()), Files(result));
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

    private static IEnumerable<string> Files(GeneratorRunResult result) => result.GeneratedSources.Select(file => file.HintName + file.SourceText).Order();

    private static IEnumerable<object> Reachable(object? value) => value switch
    {
        null => [],
        Array items => items.Cast<object>().SelectMany(Reachable),
        _ when value.GetType().Assembly != typeof(BessGenerator).Assembly => [value],
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).SelectMany(field => Reachable(field.GetValue(value))).Prepend(value),
    };
}
