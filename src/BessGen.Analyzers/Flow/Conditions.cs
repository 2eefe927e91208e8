using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Flow;

/// <summary>Tells code that surely runs from code that a condition may keep from running.</summary>
internal static class Conditions
{
    /// <summary>The operation and the ones around it that lie inside <paramref name="scope"/>, innermost first.</summary>
    public static IEnumerable<IOperation> PathTo(this IOperation operation, IOperation scope) =>
        operation.Ancestors().Prepend(operation).TakeWhile(each => each != scope);

    /// <summary>Whether its parent can run without running this operation. Loops are for the caller to judge.</summary>
    public static bool IsOptional(this IOperation child) => child.Parent switch
    {
        IConditionalOperation conditional => child != conditional.Condition,
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } binary =>
            child != binary.LeftOperand,
        ICoalesceOperation coalesce => child != coalesce.Value,
        ICoalesceAssignmentOperation assignment => child != assignment.Target,
        IConditionalAccessOperation access => child != access.Operation,
        ISwitchCaseOperation or ISwitchExpressionArmOperation or ICatchClauseOperation
            or IAnonymousFunctionOperation or ILocalFunctionOperation => true,
        _ => false,
    };

    /// <summary>Whether the code can leave, or skip the rest of a pass of <paramref name="loop"/>.</summary>
    public static bool HasJump(ILoopOperation loop) => loop.Body.DescendantsAndSelf().Any(operation =>
        operation is IBranchOperation or IReturnOperation or IThrowOperation
        && !operation.PathTo(loop).Any(each => each is IAnonymousFunctionOperation or ILocalFunctionOperation));

    /// <summary>What the method tests before it comes to this operation.</summary>
    public static IEnumerable<IOperation> TestedBefore(IOperation operation) => operation.Root().Descendants()
        .Select(each => each switch
        {
            IConditionalOperation conditional => conditional.Condition,
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } binary =>
                binary.LeftOperand,
            ISwitchOperation choice => choice.Value,
            ISwitchExpressionOperation choice => choice.Value,
            _ => null,
        })
        .OfType<IOperation>()
        .Where(test => test.Syntax.Span.End <= operation.Syntax.SpanStart);
}
