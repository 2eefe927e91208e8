using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BessGen.Compiler.Tests.Harness;

/// <summary>The outcome of running the generator and the analyzers on a project. It fails the test if either throws.</summary>
internal sealed record Build(Compilation Compilation, ImmutableArray<GeneratedSourceResult> Generated, IReadOnlyList<Diagnostic> Findings, IReadOnlyList<Diagnostic> CompilerMessages)
{
    public static async Task<Build> RunAsync(UserProject project, Compilation? input = null)
    {
        var run = project.Driver().RunGeneratorsAndUpdateCompilation(input ?? project.Parse(), out var output, out _).GetRunResult().Results[0];
        Assert.True(run.Exception is null, $"{run.Exception}\nin\n{string.Join('\n', project.Sources)}");
        Assert.Empty(run.Diagnostics);

        var all = await output.WithAnalyzers(UserProject.Analyzers).GetAllDiagnosticsAsync();
        var crash = all.FirstOrDefault(diagnostic => diagnostic.Id == "AD0001");
        Assert.True(crash is null, $"{crash?.Descriptor.Description}\nin\n{string.Join('\n', project.Sources)}");

        var ours = all.Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Hidden).OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
            .ToLookup(diagnostic => diagnostic.Id.StartsWith("BESS", StringComparison.Ordinal));
        return new(output, run.GeneratedSources, [.. ours[true]], [.. ours[false]]);
    }

    public IEnumerable<Diagnostic> Errors => Findings.Where(finding => finding.Severity == DiagnosticSeverity.Error);

    /// <summary>No warning and no error, from the compiler or from us.</summary>
    public Build AssertClean()
    {
        AssertNone(CompilerMessages.Concat(Errors));
        return this;
    }

    public static void AssertNone(IEnumerable<Diagnostic> diagnostics) => Assert.True(!diagnostics.Any(), string.Join('\n', diagnostics));

    public byte[] Emit()
    {
        using var image = new MemoryStream();
        AssertNone(Compilation.Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
        return image.ToArray();
    }

    /// <summary>Calls the project's static method Probe.Run.</summary>
    public T Run<T>(Build? library = null)
    {
        var context = new AssemblyLoadContext(null);
        if (library is not null)
            context.LoadFromStream(new MemoryStream(library.Emit()));
        var assembly = context.LoadFromStream(new MemoryStream(Emit()));
        return (T)assembly.GetType("Probe")!.GetMethod("Run")!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!;
    }
}
