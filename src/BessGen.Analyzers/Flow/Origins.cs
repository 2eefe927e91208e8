using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Flow;

/// <summary>Follows a value back to the expression that made it, through variables that are assigned exactly once.</summary>
internal static class Origins
{
    /// <summary>Initializers may refer to each other in a circle.</summary>
    public const int MaxDepth = 16;

    private static readonly ConditionalWeakTable<IOperation, Locals> Bodies = new();

    /// <summary>The furthest expression that certainly has this value, which may be the operation itself.</summary>
    public static IOperation Origin(this IOperation operation)
    {
        operation = operation.Bare();
        for (int depth = 0; depth < MaxDepth && Source(operation) is { } source; depth++)
            operation = source.Bare();
        return operation;
    }

    /// <summary>Whether the operation names a local or parameter that its method never assigns again.</summary>
    public static bool IsSteady(this IOperation operation) =>
        operation.Symbol() is (ILocalSymbol { IsRef: false } or IParameterSymbol { RefKind: RefKind.None }) and var symbol
        && !LocalsOf(operation).Written.Contains(symbol);

    private static IOperation? Source(IOperation operation)
    {
        if (operation is ILocalReferenceOperation local)
            return local.IsSteady() && LocalsOf(local).Initializers.TryGetValue(local.Local, out var initializer) ? initializer : null;

        return operation is IMemberReferenceOperation { Member.OriginalDefinition: var member, ConstantValue.HasValue: false }
            && member.InitialValue() is { } value && member.IsFixed()
                ? operation.SemanticModel?.Compilation.ModelOf(value)?.GetOperation(Unwrap(value))
                : null;
    }

    // Parentheses and "!" have no operation of their own.
    private static SyntaxNode Unwrap(SyntaxNode node) => node switch
    {
        ParenthesizedExpressionSyntax outer => Unwrap(outer.Expression),
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "!" } outer => Unwrap(outer.Operand),
        _ => node,
    };

    private static Locals LocalsOf(IOperation operation) => Bodies.GetValue(operation.Root(), static root => new Locals(root));

    /// <summary>Read once for each method, so that a long one costs no more than its length.</summary>
    private sealed class Locals
    {
        public Locals(IOperation root)
        {
            foreach (var operation in root.Descendants())
            {
                if (operation is IVariableDeclaratorOperation declarator && declarator.GetVariableInitializer() is { } initializer)
                    Initializers[declarator.Symbol] = initializer.Value;
                else if (operation is ILocalReferenceOperation or IParameterReferenceOperation && operation.IsWrite())
                    Written.Add(operation.Symbol()!);
            }
        }

        public Dictionary<ISymbol, IOperation> Initializers { get; } = new(SymbolEqualityComparer.Default);

        public HashSet<ISymbol> Written { get; } = new(SymbolEqualityComparer.Default);
    }
}
