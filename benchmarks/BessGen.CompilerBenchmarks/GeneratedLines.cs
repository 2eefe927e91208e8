namespace BessGen.CompilerBenchmarks;

/// <summary>The size of one device's generated file, comments and empty lines included.</summary>
internal static class GeneratedLines
{
    public static void Run()
    {
        string[] declarations =
        [
            "HullLp",
            """HullLp, Horizon("Day", 24)""",
            Codebase.Attributes,
            $"""{string.Join(", ", Enum.GetNames<Formulation>())}, Horizon("Day", 24)""",
        ];
        foreach (string attributes in declarations)
        {
            const string Bess = "Bess(MaxEnergy = 2, MaxCharge = 1, MaxDischarge = 1, RoundTripEfficiency = 0.9)";
            var input = Codebase.Parse([$"using BessGen; [{Bess}, {attributes}] partial class Depot;"]);
            Console.WriteLine($"{BuildShare.Generate(input).SyntaxTrees.Last().GetText().Lines.Count - 1,4} lines: [{attributes}]");
        }
    }
}
