using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace BessGen.CodeFixes;

/// <summary>Fix All. Roslyn's batch fixer drops a fix that shares an edit with another, as two devices in one class do.</summary>
internal sealed class FixEverywhere : FixAllProvider
{
    public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
    {
        var edits = new List<Edit>();
        var projects = context.Scope == FixAllScope.Solution
            ? context.Solution.Projects.Where(each => each.Language == LanguageNames.CSharp)
            : [context.Project];
        foreach (var project in projects)
        {
            var diagnostics = context is { Scope: FixAllScope.Document, Document: { } document }
                ? context.GetDocumentDiagnosticsAsync(document)
                : context.GetAllDiagnosticsAsync(project);
            foreach (var diagnostic in await diagnostics.ConfigureAwait(false))
            {
                var offers = await BessCodeFixProvider.OffersAsync(project, diagnostic, context.CancellationToken).ConfigureAwait(false);
                if (offers.FirstOrDefault(offer => offer.Key == context.CodeActionEquivalenceKey) is { } same)
                    edits.AddRange(await same.FindEdits(context.CancellationToken).ConfigureAwait(false));
            }
        }

        return CodeAction.Create("Fix all", cancellation => Edit.ApplyAsync(context.Solution, edits, cancellation));
    }
}
