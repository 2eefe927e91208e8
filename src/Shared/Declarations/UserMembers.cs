using BessGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Declarations;

/// <summary>
/// The members that the user wrote. Analyzers see the generated members too and the generator does not, so both
/// leave them out in order to agree.
/// </summary>
internal static class UserMembers
{
    /// <summary>How the name of every generated file ends.</summary>
    public const string GeneratedFileSuffix = ".Bess.g.cs";

    public static bool IsGenerated(SyntaxTree? tree) => tree?.FilePath.EndsWith(GeneratedFileSuffix, StringComparison.Ordinal) == true;

    /// <summary>The type, then its base types.</summary>
    public static IEnumerable<INamedTypeSymbol> Lineage(this INamedTypeSymbol type)
    {
        for (var each = type; each is not null; each = each.BaseType)
            yield return each;
    }

    /// <summary>The devices that the type derives from, nearest first.</summary>
    public static IEnumerable<INamedTypeSymbol> BaseDevices(this INamedTypeSymbol type) =>
        type.Lineage().Skip(1).Where(each => each.SpecialType == SpecialType.None && each.IsDevice());

    /// <summary>Whether the member's initializer or accessors use the other's name.</summary>
    public static bool Reads(this ISymbol member, ISymbol other) =>
        ((member as IPropertySymbol)?.GetMethod?.PartialImplementationPart ?? member).DeclaringSyntaxReferences
            .Any(part => part.GetSyntax().Mentions(other.Name));

    public static bool Mentions(this SyntaxNode code, string name) =>
        code.DescendantNodesAndSelf(node => node is not AttributeListSyntax)
            .OfType<IdentifierNameSyntax>()
            .Any(use => use.Identifier.ValueText == name);

    /// <summary>The user's members of that name, declared in the device or visible in it.</summary>
    public static IEnumerable<ISymbol> Named(INamedTypeSymbol device, string name, Compilation compilation)
    {
        foreach (var type in device.Lineage())
        {
            foreach (var member in type.GetMembers(name))
            {
                bool own = ReferenceEquals(type, device);
                bool isUsers = own
                    ? !IsGenerated(member.Locations.FirstOrDefault()?.SourceTree)
                    : !GeneratedIn(type, name) && compilation.IsSymbolAccessibleWithin(member, device);
                if (isUsers)
                    yield return member;
            }
        }
    }

    // A base device may come from another assembly, where only its attributes tell what was generated.
    private static bool GeneratedIn(INamedTypeSymbol type, string name) =>
        type.IsDevice() && (name is GeneratedNames.Over or GeneratedNames.HorizonBase || type.GetAttributes().Any(attribute =>
            attribute.Is(KnownAttributes.Horizon) && HorizonReader.NameOf(attribute) is { } horizon
            && (name == horizon || name == "get_" + horizon || name == GeneratedNames.HorizonType(horizon))));
}
