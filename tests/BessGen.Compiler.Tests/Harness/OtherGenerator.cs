using Microsoft.CodeAnalysis;

namespace BessGen.Compiler.Tests.Harness;

/// <summary>Stands for a generator such as the MVVM Toolkit's, which adds members to the user's types.</summary>
internal sealed class OtherGenerator(string source, string file = "Other.g.cs") : IIncrementalGenerator
{
    public void Initialize(IncrementalGeneratorInitializationContext context) =>
        context.RegisterSourceOutput(context.CompilationProvider, (output, _) => output.AddSource(file, source));
}
