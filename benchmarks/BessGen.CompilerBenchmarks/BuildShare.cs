using System.Diagnostics;
using BessGen.Analyzers;
using BessGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BessGen.CompilerBenchmarks;

/// <summary>
/// How much of one build the generator and the analyzers take, on one thread. The compiler's part is parsing and
/// emitting, generated code included. The analyzers' time is Roslyn's own figure, the one that ReportAnalyzer prints.
/// </summary>
internal static class BuildShare
{
    private static readonly CompilationWithAnalyzersOptions Timed =
        new(new([]), null, concurrentAnalysis: false, logAnalyzerExecutionTime: true);

    public static async Task RunAsync(int devices, int rounds)
    {
        var codebase = new Codebase(devices);
        Console.WriteLine($"{devices} devices. The first round includes the JIT, as a build without the compiler server does.");
        for (int round = 1; round <= rounds; round++)
        {
            var (input, parse) = Measure(codebase.Parse);
            var (output, generator) = Measure(() => Generate(input));
            var (result, emit) = Measure(() => output.Emit(new MemoryStream()));
            if (!result.Success)
                throw new InvalidOperationException(string.Join('\n', result.Diagnostics.Take(5)));

            var analysis = await output
                .WithAnalyzers(
                    [new DeclarationAnalyzer(), new InstanceAnalyzer(), new SolverAnalyzer(), new IndexAnalyzer()], Timed)
                .GetAnalysisResultAsync(default);
            double analyzers = analysis.AnalyzerTelemetryInfo.Values.Sum(telemetry => telemetry.ExecutionTime.TotalMilliseconds);
            double share = (generator + analyzers) / (parse + emit + generator + analyzers);
            Console.WriteLine($"Round {round}: compiler {parse + emit:F0} ms, generator {generator:F0} ms, "
                + $"analyzers {analyzers:F0} ms; our share {share:P1}");
        }
    }

    public static Compilation Generate(Compilation input)
    {
        CSharpGeneratorDriver.Create(new BessGenerator()).RunGeneratorsAndUpdateCompilation(input, out var output, out _);
        return output;
    }

    private static (T Result, double Milliseconds) Measure<T>(Func<T> work)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(start).TotalMilliseconds);
    }
}
