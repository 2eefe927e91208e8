using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace BessGen.CodeFixes;

/// <summary>A change of text, which leaves the user's comments and layout as they are.</summary>
internal sealed record Edit(DocumentId Document, TextChange Change)
{
    /// <summary>Makes each edit once, however many fixes ask for it. Insertions at one place keep their order.</summary>
    public static async Task<Solution> ApplyAsync(Solution solution, IEnumerable<Edit> edits, CancellationToken cancellation)
    {
        foreach (var inDocument in edits.GroupBy(edit => edit.Document, edit => edit.Change))
        {
            var text = await solution.GetDocument(inDocument.Key)!.GetTextAsync(cancellation).ConfigureAwait(false);
            var changes = inDocument.GroupBy(change => (change.Span, Inserted: change.Span.IsEmpty ? change.NewText : null))
                .Select(same => same.First())
                .OrderBy(change => change.Span);
            solution = solution.WithDocumentText(inDocument.Key, text.WithChanges(changes));
        }

        return solution;
    }
}

/// <summary>One entry of the editor's menu.</summary>
/// <param name="Key">Tells apart the offers for one diagnostic, so that Fix All makes the same choice everywhere.</param>
internal sealed record Offer(string Title, Func<CancellationToken, Task<IEnumerable<Edit>>> FindEdits, string Key = "")
{
    public Offer(string title, params Edit[] edits)
        : this(title, _ => Task.FromResult(edits.AsEnumerable()))
    {
    }

    public async Task<Solution> ApplyAsync(Solution solution, CancellationToken cancellation) =>
        await Edit.ApplyAsync(solution, await FindEdits(cancellation).ConfigureAwait(false), cancellation).ConfigureAwait(false);
}
