using System.Runtime.CompilerServices;
using BessGen.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Analyzers.Flow;

/// <summary>What the declaration of a field or property says about its value.</summary>
internal static class MemberSyntax
{
    public static SyntaxNode? Declaration(this ISymbol member) => member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    /// <summary>The member's initializer, or what its getter always returns.</summary>
    public static ExpressionSyntax? InitialValue(this ISymbol member) => member.Declaration() switch
    {
        VariableDeclaratorSyntax field => field.Initializer?.Value,
        ParameterSyntax positional => positional.Default?.Value,
        PropertyDeclarationSyntax { ExpressionBody: { } body } => body.Expression,
        PropertyDeclarationSyntax { Initializer: { } initializer } when member.HoldsWhatItIsGiven() => initializer.Value,
        PropertyDeclarationSyntax { AccessorList.Accessors: [var getter] } =>
            getter.ExpressionBody?.Expression ?? (getter.Body?.Statements is [ReturnStatementSyntax only] ? only.Expression : null),
        _ => null,
    };

    /// <summary>A field or an auto-property. An accessor with a body may turn 95 into 0.95.</summary>
    public static bool HoldsWhatItIsGiven(this ISymbol member) =>
        member is IFieldSymbol || (member is IPropertySymbol { IsAbstract: false } property && member.Declaration() switch
        {
            ParameterSyntax => true,
            PropertyDeclarationSyntax { AccessorList.Accessors: var accessors } declaration =>
                !declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
                && accessors.All(accessor => accessor.Body is null && accessor.ExpressionBody is null),
            null => IsCompilerGenerated(property.GetMethod) && IsCompilerGenerated(property.SetMethod),
            _ => false,
        });

    /// <summary>Whether code can assign the member after the object has been made.</summary>
    public static bool IsMutable(this ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: false, IsConst: false } or IPropertySymbol { SetMethod.IsInitOnly: false };

    /// <summary>Whether every instance has the member's initial value, for good.</summary>
    public static bool IsFixed(this ISymbol member) =>
        member is IFieldSymbol { IsConst: true }
        || (!member.IsMutable()
            && member is not IPropertySymbol { SetMethod: not null }
            && member.KeepsInitialValue(member.ContainingType));

    /// <summary>Whether a new object of the type still has the member's initial value when its constructor ends.</summary>
    public static bool KeepsInitialValue(this ISymbol member, INamedTypeSymbol type) =>
        !IsReplaceable(member) && !member.IsAssignedIn(type);

    /// <summary>
    /// Whether a constructor or accessor of the type, or of a base class, assigns the member. Taking a namesake for it
    /// only makes the analyzers quieter.
    /// </summary>
    public static bool IsAssignedIn(this ISymbol member, INamedTypeSymbol type) => type.Lineage()
        .SelectMany(each => each.DeclaringSyntaxReferences)
        .Where(part => !UserMembers.IsGenerated(part.SyntaxTree))
        .SelectMany(part => part.GetSyntax().ChildNodes())
        .Where(child => child is ConstructorDeclarationSyntax or BasePropertyDeclarationSyntax)
        .SelectMany(child => child.DescendantNodes().OfType<IdentifierNameSyntax>())
        .Any(name => name.Identifier.ValueText == member.Name && IsWritten(name));

    /// <summary>The semantic model of a declaration in any file of this compilation, or null if it is in another.</summary>
#pragma warning disable RS1030 // A member's initializer may be in another file than the code that is being analyzed.
    public static SemanticModel? ModelOf(this Compilation compilation, SyntaxNode node) =>
        compilation.ContainsSyntaxTree(node.SyntaxTree) ? compilation.GetSemanticModel(node.SyntaxTree) : null;
#pragma warning restore RS1030

    private static bool IsReplaceable(ISymbol member) =>
        (member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed;

    private static bool IsWritten(ExpressionSyntax expression) => expression.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == expression && IsWritten(access),
        ParenthesizedExpressionSyntax outer => IsWritten(outer),
        AssignmentExpressionSyntax assignment => assignment.Left == expression,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsWritten(tuple),
        ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None),
        var parent => parent?.Kind() is SyntaxKind.RefExpression or SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression
            or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression,
    };

    private static bool IsCompilerGenerated(IMethodSymbol? accessor) =>
        accessor?.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(CompilerGeneratedAttribute)) == true;
}
