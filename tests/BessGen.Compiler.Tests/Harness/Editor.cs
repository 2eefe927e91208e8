using System.Collections.Immutable;
using BessGen.CodeFixes;
using BessGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BessGen.Compiler.Tests.Harness;

/// <summary>Applies code fixes as an editor does, in a workspace that runs the generator.</summary>
internal sealed class Editor : IDisposable
{
    private readonly BessCodeFixProvider provider = new();
    private readonly AdhocWorkspace workspace = new();
    private readonly UserProject user;
    private readonly Project project;

    public Editor(params string[] sources)
        : this(new UserProject(sources))
    {
    }

    public Editor(UserProject user)
    {
        this.user = user;
        project = workspace.AddProject(user.Name, LanguageNames.CSharp).WithParseOptions(user.ParseOptions).WithCompilationOptions(user.Options)
            .WithMetadataReferences([.. UserProject.Libraries, .. user.References]).AddAnalyzerReference(new GeneratorReference(user.Generators));
        foreach (var (path, text) in user.Files)
            project = project.AddDocument(path, text, filePath: path).Project;
    }

    /// <summary>The menu of the first diagnostic.</summary>
    public async Task<List<CodeAction>> OffersAsync()
    {
        var first = await FirstAsync();
        var offers = new List<CodeAction>();
        if (provider.FixableDiagnosticIds.Contains(first.Id))
            await provider.RegisterCodeFixesAsync(new(project.GetDocument(first.Location.SourceTree)!, first, (action, _) => offers.Add(action), default));
        return offers;
    }

    /// <summary>The sources after the fix, which must then compile.</summary>
    public async Task<string[]> ApplyAsync(string title, bool everywhere = false)
    {
        var action = Assert.Single(await OffersAsync(), offer => offer.Title == title);
        if (everywhere)
        {
            var first = await FirstAsync();
            var all = new FixAllContext(project.GetDocument(first.Location.SourceTree)!, provider, FixAllScope.Solution, action.EquivalenceKey, [first.Id], new Findings(first.Id), default);
            action = (await provider.GetFixAllProvider().GetFixAsync(all))!;
        }

        var changed = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single().ChangedSolution.GetProject(project.Id)!;
        string[] sources = [.. (await Task.WhenAll(changed.Documents.Select(document => document.GetTextAsync()))).SkipLast(1).Select(text => text.ToString())];
        Build.AssertNone((await Build.RunAsync(user with { Sources = sources })).CompilerMessages);
        return sources;
    }

    public void Dispose() => workspace.Dispose();

    private static async Task<IEnumerable<Diagnostic>> AnalyzeAsync(Project project) =>
        (await (await project.GetCompilationAsync())!.WithAnalyzers(UserProject.Analyzers).GetAnalyzerDiagnosticsAsync())
        .OrderBy(finding => (finding.Location.SourceTree!.FilePath, finding.Location.SourceSpan.Start));

    private async Task<Diagnostic> FirstAsync() => (await AnalyzeAsync(project)).First();

    private sealed class Findings(string id) : FixAllContext.DiagnosticProvider
    {
        public override async Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project project, CancellationToken cancellationToken) =>
            (await AnalyzeAsync(project)).Where(finding => finding.Id == id);

        public override async Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document document, CancellationToken cancellationToken) =>
            (await GetAllDiagnosticsAsync(document.Project, cancellationToken)).Where(finding => finding.Location.SourceTree!.FilePath == document.FilePath);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project project, CancellationToken cancellationToken) => Task.FromResult(Enumerable.Empty<Diagnostic>());
    }

    private sealed class GeneratorReference(ImmutableArray<ISourceGenerator> generators) : AnalyzerReference
    {
        public override string FullPath => typeof(BessGenerator).Assembly.Location;

        public override object Id => this;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => generators;
    }
}
