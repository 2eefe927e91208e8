using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Text;
using BessGen.Analyzers;
using BessGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BessGen.Compiler.Tests.Harness;

/// <summary>A user's project, compiled in memory with every warning switched on.</summary>
internal sealed record UserProject(params string[] Sources)
{
    public const string CommonUsings = "global using System; global using System.Linq; global using BessGen; global using Google.OrTools.LinearSolver;";

    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } =
        [new DeclarationAnalyzer(), new InstanceAnalyzer(), new SolverAnalyzer(), new IndexAnalyzer(), new LinkAnalyzer()];

    public static ImmutableArray<MetadataReference> Libraries { get; } =
    [
        .. Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System*.dll").Where(path => !path.Contains(".Native", StringComparison.Ordinal))
            .Concat(new[] { typeof(BessAttribute), typeof(Google.OrTools.LinearSolver.Solver), typeof(Google.Protobuf.IMessage) }.Select(type => type.Assembly.Location))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public string Name { get; init; } = "User";

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public NullableContextOptions Nullable { get; init; } = NullableContextOptions.Enable;

    public DocumentationMode Documentation { get; init; } = DocumentationMode.Parse;

    public bool HasCommonUsings { get; init; } = true;

    public MetadataReference[] References { get; init; } = [];

    /// <summary>What another source generator adds. Ours cannot see it, and the analyzers can.</summary>
    public OtherGenerator? Other { get; init; }

    public ImmutableArray<ISourceGenerator> Generators =>
        Other is null ? [new BessGenerator().AsSourceGenerator()] : [new BessGenerator().AsSourceGenerator(), Other.AsSourceGenerator()];

    public CSharpParseOptions ParseOptions => new(Language, Documentation);

    // The SDK also hides CS1701 and CS1702, which say that a library was built for an earlier .NET.
    public CSharpCompilationOptions Options => new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999, nullableContextOptions: Nullable)
        .WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)]);

    public IEnumerable<(string Path, string Text)> Files => Sources.Concat(HasCommonUsings ? [CommonUsings] : []).Select((text, index) => ($"File{index}.cs", text));

    public CSharpCompilation Parse() => CSharpCompilation.Create(
        Name, Files.Select(file => CSharpSyntaxTree.ParseText(file.Text, ParseOptions, file.Path, Encoding.UTF8)), [.. Libraries, .. References], Options);

    public GeneratorDriver Driver(bool trackSteps = false) => CSharpGeneratorDriver.Create(
        Generators, parseOptions: ParseOptions, driverOptions: new(IncrementalGeneratorOutputKind.None, trackSteps));
}
