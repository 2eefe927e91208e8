using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace BessGen.CodeFixes;

/// <summary>A piece of source that a fix edits.</summary>
internal sealed record Target(Document Document, SemanticModel Model, SyntaxNode Node)
{
    /// <summary>Null where the source cannot be edited, as in a generated file.</summary>
    public static async Task<Target?> FindAsync(Project project, Location location, CancellationToken cancellation)
    {
        // An editor that analyzes in another process hands back a path and a span, without the tree.
        var document = project.GetDocument(location.SourceTree)
            ?? project.Documents.FirstOrDefault(each => each.FilePath == location.GetLineSpan().Path);
        if (document is null or SourceGeneratedDocument
            || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model)
            return null;

        var root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        return root.FullSpan.Contains(location.SourceSpan)
            ? new(document, model, root.FindNode(location.SourceSpan, getInnermostNodeForTie: true))
            : null;
    }

    public Edit Replace(string text) => Replace(Node.Span, text);

    public Edit Replace(TextSpan span, string text) => new(Document.Id, new(span, text));

    public Edit Insert(int position, string text) => Replace(new TextSpan(position, 0), text);

    /// <summary>One of our attributes, as it must be written here.</summary>
    public string Attribute(string name) =>
        Model.LookupNamespacesAndTypes(Node.SpanStart, name: name + "Attribute") is [{ ContainingNamespace.Name: "BessGen" }]
            ? name
            : $"global::BessGen.{name}";
}
