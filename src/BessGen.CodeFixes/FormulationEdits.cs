using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.CodeFixes;

/// <summary>Replaces a device's only formulation, and the calls that would stop compiling or start throwing without it.</summary>
internal static class FormulationEdits
{
    private static readonly string[] TighterLps = ["HullLp", "ExtnLp"];

    public static IEnumerable<Offer> UseTighterLp(Target attribute)
    {
        if (attribute.Node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } declaration
            || attribute.Model.GetDeclaredSymbol(declaration) is not { } device
            || attribute.Model.GetSymbolInfo(attribute.Node).Symbol?.ContainingType is not { } loose)
        {
            return [];
        }

        string old = loose.Name.Substring(0, loose.Name.Length - "Attribute".Length);
        return TighterLps.Select(name =>
            new Offer($"Use {name}", cancellation => FindEditsAsync(attribute, device, old, name, cancellation), name));
    }

    private static async Task<IEnumerable<Edit>> FindEditsAsync(
        Target attribute, ISymbol device, string old, string name, CancellationToken cancellation)
    {
        var edits = new List<Edit> { attribute.Replace(attribute.Attribute(name)) };
        var home = attribute.Document.Project;
        var projects = home.Solution.GetProjectDependencyGraph().GetProjectsThatTransitivelyDependOnThisProject(home.Id).Prepend(home.Id);
        foreach (var document in projects.SelectMany(id => home.Solution.GetProject(id)!.Documents))
        {
            var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
            var uses = root!.DescendantNodes().OfType<IdentifierNameSyntax>()
                .Where(each => each.Identifier.ValueText == old || each.Identifier.ValueText == "Add" + old);
            foreach (var use in uses)
            {
                var model = await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false);
                if (DeviceUsed(use, model!, cancellation) is { } used
                    && used.ContainingAssembly.Name == device.ContainingAssembly.Name
                    && used.OriginalDefinition.ToDisplayString() == device.ToDisplayString())
                    edits.Add(new(document.Id, new(use.Span, use.Identifier.ValueText.Replace(old, name))));
            }
        }

        return edits;
    }

    /// <summary>
    /// The device of "AddSimpLp" or of "Add(solver, Formulation.SimpLp)": the type around the horizon's generated type.
    /// </summary>
    private static INamedTypeSymbol? DeviceUsed(
        IdentifierNameSyntax use, SemanticModel model, CancellationToken cancellation) =>
        model.GetSymbolInfo(use, cancellation).Symbol switch
        {
            IMethodSymbol add => add.ContainingType.ContainingType,
            IFieldSymbol { ContainingType.Name: "Formulation" }
                when use.FirstAncestorOrSelf<ArgumentSyntax>() is { } argument
                    && model.GetOperation(argument, cancellation)?.Parent
                        is IInvocationOperation { TargetMethod.Name: "Add", Instance.Type: { } horizon } =>
                horizon.ContainingType,
            _ => null,
        };
}
