using System.IO.Compression;
using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BessGen.Package.Tests;

/// <summary>Loads the packed assemblies into Roslyn 4.8, the compiler of the first .NET 8 SDK.</summary>
[Collection(PackedFeed.Collection)]
public sealed class OldestCompilerTests(PackedFeed feed)
{
    [Fact]
    public async Task The_packed_generator_analyzers_and_fixes_work_on_it()
    {
        Assert.Equal(new Version(4, 8, 0, 0), typeof(CSharpCompilation).Assembly.GetName().Version);
        string package = feed.NewFolder("unpacked");
        ZipFile.ExtractToDirectory(feed.PackagePath("BessGen"), package);
        var extensions = Directory.GetFiles(Path.Combine(package, "analyzers", "dotnet", "cs")).Select(path => new AnalyzerFileReference(path, new Loader())).ToList();
        string[] libraries =
        [
            .. Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System*.dll").Where(path => !path.Contains(".Native", StringComparison.Ordinal)),
            Path.Combine(package, "lib", "net8.0", "BessGen.Runtime.dll"),
            typeof(Google.OrTools.LinearSolver.Solver).Assembly.Location,
        ];
        string source = "using System;\n" + ConsumerTests.Program.Replace("\"SCIP\"", "\"GLOP\"", StringComparison.Ordinal);
        var input = CSharpCompilation.Create("Consumer", [CSharpSyntaxTree.ParseText(source)], libraries.Select(path => MetadataReference.CreateFromFile(path)));

        CSharpGeneratorDriver.Create(extensions.SelectMany(extension => extension.GetGenerators(LanguageNames.CSharp))).RunGeneratorsAndUpdateCompilation(input, out var output, out _);
        var diagnostics = await output.WithAnalyzers([.. extensions.SelectMany(extension => extension.GetAnalyzers(LanguageNames.CSharp))]).GetAllDiagnosticsAsync();
        var fixes = extensions.SelectMany(extension => extension.GetAssembly().GetExportedTypes()).Where(type => type.IsSubclassOf(typeof(CodeFixProvider)));

        Assert.Equal(["BESS101"], diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(diagnostic => diagnostic.Id));
        Assert.Contains("BESS101", ((CodeFixProvider)Activator.CreateInstance(Assert.Single(fixes))!).FixableDiagnosticIds);
    }

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.Load(File.ReadAllBytes(fullPath));
    }
}
