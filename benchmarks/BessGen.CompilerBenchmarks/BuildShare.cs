using System.Collections.Immutable;
using BessGen.Analyzers;
using BessGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BessGen.CompilerBenchmarks;

/// <summary>
/// How much of one build the generator and the analyzers take, in processor time on one thread. Roslyn's public API
/// cannot analyze and emit in one pass as the compiler does, so the analyzers' cost is what they add to a pass with an
/// analyzer that does nothing. The parts take turns, and the best round of each counts.
/// </summary>
internal static class BuildShare
{
    private static readonly CompilationWithAnalyzersOptions OneThread = new(new([]), null, concurrentAnalysis: false, logAnalyzerExecutionTime: false);

    public static void Run(int devices, int rounds)
    {
        var codebase = new Codebase(devices);
        Cost parse = new(), generate = new(), emit = new(), idle = new(), analyze = new();
        for (int round = 0; round < rounds; round++)
        {
            var input = parse.Measure(codebase.Parse);
            var output = generate.Measure(() => Generate(input));
            var result = emit.Measure(() => output.Emit(new MemoryStream()));
            if (!result.Success)
                throw new InvalidOperationException(string.Join('\n', result.Diagnostics.Take(5)));

            Check(idle, new IdleAnalyzer());
            Check(analyze, new DeclarationAnalyzer(), new InstanceAnalyzer(), new SolverAnalyzer(), new IndexAnalyzer());

            void Check(Cost cost, params DiagnosticAnalyzer[] analyzers) =>
                cost.Measure(() => output.Clone().WithAnalyzers([.. analyzers], OneThread).GetAllDiagnosticsAsync().GetAwaiter().GetResult());
        }

        Console.WriteLine($"{devices} devices, best of {rounds} rounds");
        Report("ms", cost => cost.Milliseconds);
        Report("MB allocated", cost => cost.Megabytes);

        void Report(string unit, Func<Cost, double> of)
        {
            double compiler = of(parse) + of(emit), analyzers = of(analyze) - of(idle), ours = of(generate) + analyzers;
            Console.WriteLine($"{unit}: compiler {compiler:F0}, generator {of(generate):F0}, analyzers {analyzers:F0}; our share {ours / (compiler + ours):P1}");
        }
    }

    public static Compilation Generate(Compilation input)
    {
        CSharpGeneratorDriver.Create(new BessGenerator()).RunGeneratorsAndUpdateCompilation(input, out var output, out _);
        return output;
    }

    private sealed class Cost
    {
        public double Milliseconds { get; private set; } = double.PositiveInfinity;

        public double Megabytes { get; private set; } = double.PositiveInfinity;

        public T Measure<T>(Func<T> work)
        {
            GC.Collect();
            var (time, bytes) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes());
            var result = work();
            Milliseconds = Math.Min(Milliseconds, (Environment.CpuUsage.TotalTime - time).TotalMilliseconds);
            Megabytes = Math.Min(Megabytes, (GC.GetTotalAllocatedBytes() - bytes) / 1e6);
            return result;
        }
    }

#pragma warning disable RS1001, RS2008 // It is never shipped.
    private sealed class IdleAnalyzer : DiagnosticAnalyzer
    {
        public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [new("IDLE", "Idle", "Idle", "Idle", DiagnosticSeverity.Error, true)];

        public override void Initialize(AnalysisContext context)
        {
            context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
            context.EnableConcurrentExecution();
            context.RegisterCompilationAction(_ => { });
        }
    }
#pragma warning restore RS1001, RS2008
}
