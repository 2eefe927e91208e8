using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Declarations;

/// <summary>Something wrong with a declaration. The generator works around it, and the analyzer reports it.</summary>
/// <param name="NeedsPartial">Whether adding <c>partial</c> at the location puts it right.</param>
internal sealed record Problem(string Id, string Message, Location Location, bool NeedsPartial = false)
{
    /// <summary>A percentage that stands where a share belongs.</summary>
    public Location? Percentage { get; init; }
}

/// <summary>Finds the source that a problem points at.</summary>
internal static class Places
{
    public static AttributeSyntax? Syntax(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    public static Location NameLocation(this AttributeData attribute) => attribute.Syntax()?.Name.GetLocation() ?? Location.None;

    /// <summary>
    /// The member where the device declares it. An inherited one is not at fault in its own class, so [Bess] stands in
    /// for it.
    /// </summary>
    public static Location Of(ISymbol? member, INamedTypeSymbol device, AttributeData bess) =>
        SymbolEqualityComparer.Default.Equals(member?.ContainingType, device) ? member!.Locations[0] : bess.NameLocation();

    /// <summary>The argument that sets a property, or else the attribute's name.</summary>
    public static Location ArgumentLocation(this AttributeData attribute, string property) =>
        attribute.NamedArgument(property)?.GetLocation() ?? attribute.NameLocation();

    /// <summary>The argument for a parameter of the constructor, or else the attribute's name.</summary>
    public static Location ArgumentLocation(this AttributeData attribute, int position)
    {
        string? name = attribute.AttributeConstructor?.Parameters.ElementAtOrDefault(position)?.Name;
        var arguments = attribute.Syntax()?.ArgumentList?.Arguments ?? default;
        var argument = arguments.FirstOrDefault(each => each.NameColon is { } label && label.Name.Identifier.ValueText == name)
            ?? arguments.ElementAtOrDefault(position);
        return argument?.GetLocation() ?? attribute.NameLocation();
    }

    public static AttributeArgumentSyntax? NamedArgument(this AttributeData attribute, string property) =>
        attribute.Syntax()?.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == property);
}
