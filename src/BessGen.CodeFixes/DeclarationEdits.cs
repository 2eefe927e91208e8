using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.CodeFixes;

/// <summary>The fixes that complete a declaration.</summary>
internal static class DeclarationEdits
{
    private static readonly string[] Formulations = ["HullLp", "ExtnLp", "ExactMilp"];

    /// <summary>The types around it need the modifier too, so one click serves them all.</summary>
    public static IEnumerable<Offer> AddPartial(Target type)
    {
        var closed = type.Node.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Where(declaration => !declaration.Modifiers.Any(SyntaxKind.PartialKeyword));
        yield return new("Add 'partial'", [.. closed.Select(declaration => type.Insert(declaration.Keyword.SpanStart, "partial "))]);
    }

    public static IEnumerable<Offer> AddBess(Target attribute)
    {
        yield return new("Add [Bess]", attribute.Insert(attribute.Node.SpanStart, $"{attribute.Attribute("Bess")}, "));
    }

    public static IEnumerable<Offer> AddFormulation(Target bess) =>
        bess.Node.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute
            ? Formulations.Select(name => new Offer($"Add [{name}]", bess.Insert(attribute.Span.End, $", {bess.Attribute(name)}")) { Key = name })
            : [];
}
