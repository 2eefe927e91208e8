using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.CodeFixes;

/// <summary>The fixes that complete a declaration.</summary>
internal static class DeclarationEdits
{
    private static readonly string[] Formulations = ["HullLp", "ExtnLp", "ExactMilp"];

    public static IEnumerable<Offer> AddPartial(Target type)
    {
        yield return new("Add 'partial'", [.. MakePartial(type)]);
    }

    public static IEnumerable<Offer> AddBess(Target attribute)
    {
        yield return new("Add [Bess]", attribute.Insert(attribute.Node.SpanStart, $"{attribute.Attribute("Bess")}, "));
    }

    /// <summary>Each attribute is a name, and its arguments in brackets if it has any.</summary>
    public static IEnumerable<Offer> MakeDevice(Target type, string[] attributes)
    {
        var written = attributes.Select(attribute => attribute.Split('(')[0])
            .Zip(attributes, (name, whole) => type.Attribute(name) + whole.Substring(name.Length));
        var add = type.Insert(type.Node.SpanStart, $"[{string.Join(", ", written)}]{Layout.Before(type.Node)}");
        yield return new("Declare it as a device, like its base type", [add, .. MakePartial(type)]);
    }

    public static IEnumerable<Offer> AddFormulation(Target bess) =>
        bess.Node.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute
            ? Formulations.Select(name =>
                new Offer($"Add [{name}]", bess.Insert(attribute.Span.End, $", {bess.Attribute(name)}")) { Key = name })
            : [];

    /// <summary>The types around it need the modifier too, so one click serves them all.</summary>
    private static IEnumerable<Edit> MakePartial(Target type) => type.Node.AncestorsAndSelf().OfType<TypeDeclarationSyntax>()
        .Where(declaration => !declaration.Modifiers.Any(SyntaxKind.PartialKeyword))
        .Select(declaration => type.Insert(declaration.Keyword.SpanStart, "partial "));
}
