using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Flow;

/// <summary>Small questions about the operation tree.</summary>
internal static class Operations
{
    /// <summary>The operation without the wrappers that keep its value: conversions and "?? throw".</summary>
    public static IOperation Bare(this IOperation operation) => operation switch
    {
        IConversionOperation { OperatorMethod: null } conversion => conversion.Operand.Bare(),
        ICoalesceOperation coalesce when coalesce.WhenNull.Bare() is IThrowOperation => coalesce.Value.Bare(),
        _ => operation,
    };

    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
            yield return parent;
    }

    public static IOperation Root(this IOperation operation) => operation.Ancestors().LastOrDefault() ?? operation;

    /// <summary>The local, parameter, field or property that the operation names.</summary>
    public static ISymbol? Symbol(this IOperation operation) => operation.Bare() switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation member => member.Member,
        _ => null,
    };

    public static bool Names(this IOperation? operation, ISymbol? symbol) =>
        symbol is not null && SymbolEqualityComparer.Default.Equals(operation?.Symbol(), symbol);

    /// <summary>The argument for the parameter at that position, however the call orders them.</summary>
    public static IOperation? Argument(this IEnumerable<IArgumentOperation> arguments, int position) =>
        arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == position)?.Value;

    /// <summary>Whether this reference to a variable may change it.</summary>
    public static bool IsWrite(this IOperation reference) => reference.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == reference || assignment is ISimpleAssignmentOperation { IsRef: true },
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => tuple.IsWrite(),
        IIncrementOrDecrementOperation or IAddressOfOperation => true,
        _ => reference.Syntax.Parent is RefExpressionSyntax,
    };
}
