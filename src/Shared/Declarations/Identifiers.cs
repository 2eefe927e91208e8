using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BessGen.Declarations;

/// <summary>Writes the user's names as C#.</summary>
internal static class Identifiers
{
    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>A type named in lower case may be a contextual keyword, and draws CS8981 unless it is escaped.</summary>
    public static string EscapeType(string name) => name.All(letter => letter is >= 'a' and <= 'z') ? "@" + name : Escape(name);

    public static string? Namespace(INamespaceSymbol space) =>
        space.IsGlobalNamespace ? null
        : Namespace(space.ContainingNamespace) is { } outer ? $"{outer}.{Escape(space.Name)}"
        : Escape(space.Name);

    /// <summary>The compiler drops formatting characters from a name, so two names that differ only in them would collide.</summary>
    public static bool IsValid(string? name) =>
        SyntaxFacts.IsValidIdentifier(name)
        && !name!.Any(letter => char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.Format);
}
