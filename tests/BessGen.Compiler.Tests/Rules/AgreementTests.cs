using System.Globalization;

namespace BessGen.Compiler.Tests.Rules;

/// <summary>For any parameters, the analyzers report an error exactly when the generated code throws, and with its ID.</summary>
public sealed class AgreementTests
{
    private const int Cases = 300;

    private static readonly double[] Odd = [0, -1, 1, 1.2, 95, 1e-7, 1e9, double.NaN, double.PositiveInfinity, double.NegativeInfinity];

    private static readonly (string Name, double Chance, double Low, double High)[] Parameters =
    [
        ("MinEnergy", 0.4, 0, 3), ("MaxEnergy", 0.99, 2.5, 10), ("InitialEnergy", 0.5, 1, 4), ("MaxCharge", 0.99, 0, 1), ("MaxDischarge", 0.99, 0, 1),
        ("SelfDischargePerHour", 0.3, 0, 0.3), ("FinalEnergy", 0.3, 1, 4), ("MaxCyclesPerDay", 0.3, 0, 2),
        ("SizeEnergyFrom", 0.15, 0, 4), ("SizeChargeFrom", 0.15, 0, 0.5), ("SizeDischargeFrom", 0.1, 0, 0.5), ("DurationHours", 0.06, 1, 8),
        ("MinStateOfCharge", 0.1, 0, 0.4), ("MaxStateOfCharge", 0.15, 0.3, 1), ("InitialStateOfCharge", 0.1, 0, 1),
            ("FinalStateOfCharge", 0.1, 0, 1),
        ("MaxRampPerHour", 0.1, 0, 2), ("ChargeTaperStart", 0.15, 0, 1), ("ChargeShareWhenFull", 0.04, 0, 1),
        ("DischargeTaperStart", 0.15, 0, 1), ("DischargeShareWhenEmpty", 0.04, 0, 1),
    ];

    [Theory]
    [InlineData(1)]
    public async Task Constants_in_attributes(int seed)
    {
        var random = new Random(seed);
        var cases = Enumerable.Range(0, Cases).Select(index =>
        {
            string name = random.GetItems(["ExactMilp", "HullLp", "NaAlLp", "RobustLp"], 1)[0];
            string settings = name is "NaAlLp" or "RobustLp" ? Join(Draw(random, [("NetEfficiency", 0.4, 0.7, 1.3), ("MaxNetPower", 0.3, 0.5, 2)]), " = ") : "";
            string horizon = $"Horizon(\"Day\", {(random.Next(40) == 0 ? 0 : random.Next(1, 6))}, StepMinutes = {Number(random, 5, 120)})";
            return $$"""[Bess({{Join(DrawDevice(random), " = ")}}), {{name}}({{settings}}), {{horizon}}] partial class D{{index}} { public static void Run() => new D{{index}}().Day.Add{{name}}(Probe.Model); }""";
        });

        var ids = await CompareAsync([.. cases]);

        Assert.Equal(["", "BESS001", "BESS002", "BESS003", "BESS004", "BESS005", "BESS007", "BESS009", "BESS010", "BESS011", "BESS012"], ids);
    }

    [Theory]
    [InlineData(3)]
    public async Task Constants_through_a_record(int seed)
    {
        var random = new Random(seed);
        string[] names = [.. Parameters.Select(parameter => parameter.Name), "ChargeEfficiency", "DischargeEfficiency", "RoundTripEfficiency"];
        string site = $"[Bess, HullLp] partial record Site({string.Join(", ", names.Select(name => $"double? {name} = null"))}, EndCondition? EndCondition = null);";
        var cases = Enumerable.Range(0, Cases).Select(index =>
        {
            // A required value left at its default is written out, since a default is not checked at each use.
            var drawn = DrawDevice(random);
            var all = names.Select(name => (name, drawn.Find(each => each.Name == name).Value ?? "null")).Concat(drawn.Where(each => each.Name == "EndCondition"));
            string made = (index % 3) switch { 0 => $"new Site({Join(all, ": ")})", 1 => $"new Site {{ {Join(all, " = ")} }}", _ => $"(new Site() with {{ {Join(all, " = ")} }})" };
            return $"class D{index} {{ public static void Run() => {made}.Over(TimeGrid.UniformHours(1, 1)).ToSchedule([0], [0], [0]); }}";
        });

        var ids = await CompareAsync([.. cases], site);

        Assert.Equal(["", "BESS001", "BESS002", "BESS003", "BESS004", "BESS007", "BESS011", "BESS012"], ids);
    }

    /// <summary>Compiles one case to a line, runs them all, and returns the IDs that were thrown.</summary>
    private static async Task<IEnumerable<string>> CompareAsync(string[] cases, string shared = "")
    {
        string probe = $$"""
            public static class Probe
            {
                public static Google.OrTools.ModelBuilder.Model Model { get; } = new();
                public static string[] Run() => [{{string.Join(", ", cases.Select((_, index) => $"Thrown(D{index}.Run)"))}}];
                static string Thrown(Action add) { try { add(); return ""; } catch (BessException error) { return error.Id; } }
            }
            """;
        var build = await Build.RunAsync(new UserProject(string.Join('\n', cases), probe, shared));
        Build.AssertNone(build.Errors.Where(error => error.Location.SourceTree!.FilePath != "File0.cs"));
        var reported = build.Errors.ToLookup(error => error.Location.GetLineSpan().StartLinePosition.Line, error => error.Id);

        string[] thrown = build.Run<string[]>();

        Assert.All(Enumerable.Range(0, cases.Length), index => Assert.True(
            thrown[index] == "" ? !reported[index].Any() : reported[index].Contains(thrown[index]),
            $"Threw '{thrown[index]}' but reported '{string.Join(", ", reported[index])}' for {cases[index]}"));
        return thrown.Distinct().Order();
    }

    private static List<(string Name, string Value)> DrawDevice(Random random)
    {
        double oneWay = random.Next(2) == 0 ? 0.98 : 0.02;
        var drawn = Draw(random, [.. Parameters, ("ChargeEfficiency", oneWay, 0.7, 1), ("DischargeEfficiency", oneWay, 0.7, 1), ("RoundTripEfficiency", 1 - oneWay, 0.5, 1)]);
        if (random.Next(4) == 0)
            drawn.Add(("EndCondition", $"(EndCondition){random.Next(3)}"));
        return drawn;
    }

    private static List<(string Name, string Value)> Draw(Random random, (string Name, double Chance, double Low, double High)[] parameters) =>
        [.. parameters.Where(parameter => random.NextDouble() < parameter.Chance).Select(parameter => (parameter.Name, Number(random, parameter.Low, parameter.High)))];

    private static string Number(Random random, double low, double high) =>
        (random.Next(20) == 0 ? Odd[random.Next(Odd.Length)] : Math.Round(low + (random.NextDouble() * (high - low)), 1)) switch
        {
            double.NaN => "double.NaN",
            double.PositiveInfinity => "double.PositiveInfinity",
            double.NegativeInfinity => "double.NegativeInfinity",
            var value => value.ToString("R", CultureInfo.InvariantCulture),
        };

    private static string Join(IEnumerable<(string Name, string Value)> arguments, string separator) =>
        string.Join(", ", arguments.Select(argument => argument.Name + separator + argument.Value));
}
