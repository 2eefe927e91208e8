using BenchmarkDotNet.Attributes;
using BessGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BessGen.CompilerBenchmarks;

/// <summary>
/// One run of the generator on parsed files: the first, and the ones after a keystroke. Each gets a new compilation, as
/// in an editor.
/// </summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class GeneratorRuns
{
    private Compilation compilation = null!;
    private GeneratorDriver driver = null!;
    private Keystroke inMethod = null!, inDevice = null!, inDeclaration = null!;

    [Params(50, 500)]
    public int Devices { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        compilation = new Codebase(Devices).Parse();
        driver = CSharpGeneratorDriver.Create(new BessGenerator()).RunGenerators(compilation);
        inMethod = new(compilation, "return 42", "return 43");
        inDevice = new(compilation, "MinEnergy = 0.5", "MinEnergy = 0.6");
        inDeclaration = new(compilation, "abstract class Asset", "class Asset");
    }

    [Benchmark(Baseline = true)]
    public GeneratorDriver Cold() =>
        CSharpGeneratorDriver.Create(new BessGenerator()).RunGenerators(compilation = inMethod.Toggle(compilation));

    [Benchmark]
    public GeneratorDriver AfterEditToMethodBody() => RunAfter(inMethod);

    [Benchmark]
    public GeneratorDriver AfterEditToOneDevice() => RunAfter(inDevice);

    /// <summary>A changed signature, member or constant may alter any device, so all are read again, though none is regenerated.</summary>
    [Benchmark]
    public GeneratorDriver AfterEditToSignature() => RunAfter(inDeclaration);

    private GeneratorDriver RunAfter(Keystroke edit) => driver = driver.RunGenerators(compilation = edit.Toggle(compilation));

    /// <summary>Makes an edit and takes it back by turns, so that every run sees a change.</summary>
    private sealed class Keystroke
    {
        private SyntaxTree current, other;

        public Keystroke(Compilation compilation, string before, string after)
        {
            current = compilation.SyntaxTrees.First(tree => tree.ToString().Contains(before, StringComparison.Ordinal));
            int start = current.ToString().IndexOf(before, StringComparison.Ordinal);
            other = current.WithChangedText(current.GetText().Replace(start, before.Length, after));
        }

        public Compilation Toggle(Compilation compilation)
        {
            (current, other) = (other, current);
            return compilation.ReplaceSyntaxTree(other, current);
        }
    }
}
