using BessGen.Model;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Declarations;

/// <summary>Reads how a device and the types around it are declared, and whether generated code can extend them.</summary>
internal static class TypeReader
{
    /// <summary>The types around the device, outermost first, then the device.</summary>
    public static List<INamedTypeSymbol> Nesting(INamedTypeSymbol device)
    {
        var types = new List<INamedTypeSymbol>();
        for (var type = device; type is not null; type = type.ContainingType)
            types.Insert(0, type);
        return types;
    }

    public static string Declaration(INamedTypeSymbol type)
    {
        string kind = (type.TypeKind, type.IsRecord) switch
        {
            (TypeKind.Interface, _) => "interface",
            (TypeKind.Struct, true) => "record struct",
            (TypeKind.Struct, false) => "struct",
            (_, true) => "record",
            _ => "class",
        };
        return $"partial {kind} {Reference(type)}";
    }

    public static string Reference(INamedTypeSymbol type) => type.Arity == 0
        ? Identifiers.EscapeType(type.Name)
        : Identifiers.EscapeType(type.Name)
            + $"<{string.Join(", ", type.TypeParameters.Select(parameter => Identifiers.EscapeType(parameter.Name)))}>";

    /// <summary>Whether a member of that name would collide with the type's own name or a type parameter.</summary>
    public static bool Reserves(INamedTypeSymbol type, string name) =>
        type.Name == name || type.TypeParameters.Any(parameter => parameter.Name == name);

    public static bool CanExtend(INamedTypeSymbol device, AttributeData bess, Compilation compilation, List<Problem> problems)
    {
        // The compiler reports a missing name, and [Bess] on another kind of type.
        if (!IsNamed(device) || device.TypeKind is not (TypeKind.Class or TypeKind.Struct))
            return false;

        int before = problems.Count;
        foreach (var type in Nesting(device))
            CheckDeclaration(type, device, problems);

        CheckName(GeneratedNames.Over);
        CheckName(GeneratedNames.HorizonBase);
        return problems.Count == before;

        void CheckName(string name)
        {
            var member = UserMembers.Named(device, name, compilation)
                .FirstOrDefault(each => name != GeneratedNames.Over || !IsHarmlessOverload(each));
            if (member is null && !Reserves(device, name))
                return;
            string message = $"'{device.Name}' already uses the name '{name}', which a generated member needs; rename it";
            problems.Add(new(RuleIds.NotExtensible, message, Places.Of(member, device, bess)));
        }
    }

    private static bool IsNamed(ISymbol symbol) => symbol is INamespaceSymbol { IsGlobalNamespace: true }
        || (SyntaxFacts.IsValidIdentifier(symbol.Name)
            && (symbol as INamedTypeSymbol)?.TypeParameters.All(parameter => parameter.Name.Length > 0) != false
            && IsNamed(symbol.ContainingSymbol));

    private static void CheckDeclaration(INamedTypeSymbol type, INamedTypeSymbol device, List<Problem> problems)
    {
        bool isDevice = ReferenceEquals(type, device);
        string? obstacle =
            type.IsFileLocal ? "is file-local, so generated code cannot extend it; remove 'file'"
            : isDevice && type.IsStatic ? "is static, so it cannot have the generated members; remove 'static'"
            : isDevice && type.IsRefLikeType ? "is a ref struct, so a horizon cannot hold it; remove 'ref'"
            : null;
        var closed = type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TypeDeclarationSyntax>()
            .FirstOrDefault(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword));
        if (obstacle is null && closed is null)
            return;

        string subject = isDevice ? $"'{type.Name}'" : $"'{type.Name}', which contains '{device.Name}',";
        problems.Add(obstacle is null
            ? new(RuleIds.NotExtensible, $"{subject} is not partial, so generated code cannot extend it; add 'partial'",
                closed!.Identifier.GetLocation(), NeedsPartial: true)
            : new(RuleIds.NotExtensible, $"{subject} {obstacle}", type.Locations[0]));
    }

    private static bool IsHarmlessOverload(ISymbol member) =>
        member is IMethodSymbol method
        && !(method is { Arity: 0, Parameters: [{ RefKind: RefKind.None } only] } && only.Type.IsOurs("TimeGrid"));
}
