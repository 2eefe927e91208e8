using System.Runtime.CompilerServices;
using BessGen.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Generator.Discovery;

/// <summary>What the syntax of one file says about where devices may be. Method bodies are not visited.</summary>
internal sealed class FileOutline
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileOutline> Known = new();

    private readonly List<TypeDeclarationSyntax> attributed = [];
    private readonly List<string> aliases = [];

    private FileOutline(SyntaxTree file)
    {
        var nodes = file.GetRoot()
            .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax);
        foreach (var node in nodes)
        {
            if (node is TypeDeclarationSyntax { AttributeLists.Count: > 0 } type)
                attributed.Add(type);
            else if (node is UsingDirectiveSyntax { Alias: { } alias })
                aliases.Add(alias.Name.Identifier.ValueText);
        }
    }

    /// <summary>Every name that may stand for [Bess]. Only binding can tell which alias does.</summary>
    public static HashSet<string> AttributeNames(IEnumerable<SyntaxTree> files) =>
        [KnownAttributes.Bess, .. files.SelectMany(file => Of(file).aliases)];

    public static IEnumerable<TypeDeclarationSyntax> Candidates(SyntaxTree file, HashSet<string> names) =>
        Of(file).attributed.Where(type => type.AttributeLists.SelectMany(list => list.Attributes).Any(attribute =>
            attribute.Name.GetLastToken().ValueText is var name && (names.Contains(name) || names.Contains(name + nameof(Attribute)))));

    private static FileOutline Of(SyntaxTree file) => Known.GetValue(file, static each => new(each));
}
