using System.Runtime.InteropServices;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BessGen.CompilerBenchmarks;

/// <summary>
/// A project with one file for each device: its declaration, and a method that adds it to a model. Half the devices
/// are constants and half are records, and one in ten takes a constant and a base class from a shared file.
/// </summary>
internal sealed class Codebase(int devices)
{
    public const string Attributes = """ExactMilp, HullLp, Horizon("Day", 24), Horizon("Intraday", 96, StepMinutes = 15)""";

    private const string Shared = """
        namespace Grid;

        public static class Limits { public const double Efficiency = 0.9; }

        public abstract class Asset { public double InitialEnergy { get; init; } = 1; }
        """;

    private const string Unrelated = "namespace Grid; public static class Report { public static int Pages() { return 42; } }";

    private static readonly MetadataReference[] Libraries =
    [
        .. Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System*.dll")
            .Where(path => !path.Contains(".Native", StringComparison.Ordinal))
            .Concat(new[] { typeof(BessAttribute), typeof(Google.OrTools.LinearSolver.Solver) }.Select(type => type.Assembly.Location))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly string[] files = [Shared, Unrelated, .. Enumerable.Range(0, devices).Select(Device)];

    public CSharpCompilation Parse() => Parse(files);

    public static CSharpCompilation Parse(string[] files) => CSharpCompilation.Create(
        "Grid",
        files.Select((text, index) => CSharpSyntaxTree.ParseText(text, path: $"File{index}.cs", encoding: Encoding.UTF8)),
        Libraries,
        new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, concurrentBuild: false));

    private static string Device(int number)
    {
        var (declaration, arguments) = (number % 10, number % 2) switch
        {
            (0, _) => ($"[Bess(MaxEnergy = {number + 2}, MaxCharge = 1, MaxDischarge = 1, "
                + "RoundTripEfficiency = Limits.Efficiency)]\n"
                + $"[{Attributes}]\npublic partial class Device{number} : Asset;", ""),
            (_, 0) => ($"[Bess(MinEnergy = 0.5, MaxEnergy = {number + 2}, MaxCharge = 0.8, MaxDischarge = 1, "
                + "ChargeEfficiency = 0.85, DischargeEfficiency = 0.9)]\n"
                + $"[{Attributes}]\npublic partial class Device{number};", ""),
            _ => ($"[Bess(RoundTripEfficiency = 0.88)]\n[{Attributes}]\n"
                + $"public partial record Device{number}"
                + "(string Name, double MaxEnergy, double MaxCharge, double MaxDischarge);",
                "\"Site\", 4, 1, 1"),
        };
        return $$"""
            using BessGen;
            using Google.OrTools.LinearSolver;

            namespace Grid;

            {{declaration}}

            public static class Plan{{number}}
            {
                public static Schedule Solve(double[] load)
                {
                    using var solver = Solver.CreateSolver("SCIP");
                    var day = new Device{{number}}({{arguments}}).Day.AddExactMilp(solver);
                    var peak = solver.MakeNumVar(0, double.PositiveInfinity, "peak");
                    for (int t = 0; t < 24; t++)
                        solver.Add(peak + day.Discharge[t] - day.Charge[t] >= load[t]);
                    solver.Minimize(peak);
                    solver.Solve();
                    return day.Read();
                }
            }
            """;
    }
}
