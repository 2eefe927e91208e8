using BessGen.Analyzers.Flow;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Uses;

/// <summary>The lowest or highest value of a loop's variable, and the expression that sets it.</summary>
internal sealed record LoopEnd(Count? Value, IOperation Source);

/// <summary>A loop that certainly gives its variable every value from one end to the other.</summary>
internal sealed record CountedLoop(ILoopOperation Loop, ILocalSymbol Variable, LoopEnd Low, LoopEnd High)
{
    public static CountedLoop? Of(ILoopOperation loop)
    {
        var counted = loop is IForLoopOperation plain ? Of(plain) : loop is IForEachLoopOperation each ? Of(each) : null;
        if (counted is null || counted.IsEmpty || Conditions.HasJump(loop))
            return null;
        return loop.Body.Descendants().Any(use => use.Names(counted.Variable) && use.IsWrite()) ? null : counted;
    }

    private bool IsEmpty => Low.Value is { } low && High.Value is { } high && low.Reaches(high + 1);

    /// <summary>Whether the operation runs in every pass. An inner loop whose length depends on the variable may not run at all.</summary>
    public bool AlwaysRuns(IOperation operation) =>
        operation.PathTo(Loop).All(step => step == Loop.Body || (!step.IsOptional() && IsSureToEnter(step.Parent)));

    private bool IsSureToEnter(IOperation? around) => around switch
    {
        IForLoopOperation inner => Of(inner) is { Low.Value: not null, High.Value: not null },
        IForEachLoopOperation inner => inner.Collection.DescendantsAndSelf().All(part =>
            !part.Names(Variable) && !(part.Symbol() is ILocalSymbol local && IsDeclaredInside(local))),
        ILoopOperation => false,
        _ => true,
    };

    private bool IsDeclaredInside(ILocalSymbol local) => local.Locations.Any(location => Loop.Syntax.Span.Contains(location.SourceSpan));

    private static CountedLoop? Of(IForLoopOperation loop)
    {
        if (loop is not { Before: [IVariableDeclarationGroupOperation { Declarations: [{ Declarators: [var declarator] }] }] }
            || loop is not { Condition: IBinaryOperation test, AtLoopBottom: [IExpressionStatementOperation next] }
            || declarator is not { Symbol: { Type.SpecialType: SpecialType.System_Int32 } variable, Initializer.Value: var start })
        {
            return null;
        }

        // "24 >= t" is "t <= 24".
        bool mirrored = test.RightOperand.Names(variable);
        var bound = mirrored ? test.LeftOperand : test.RightOperand;
        int direction = Direction(next.Operation, variable);
        int side = test.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.LessThanOrEqual ? 1
            : test.OperatorKind is BinaryOperatorKind.GreaterThan or BinaryOperatorKind.GreaterThanOrEqual ? -1 : 0;
        if (direction == 0 || direction != (mirrored ? -side : side) || !(mirrored || test.LeftOperand.Names(variable)))
            return null;

        bool strict = test.OperatorKind is BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThan;
        var first = new LoopEnd(Count.Of(start), start);
        var last = new LoopEnd(Count.Of(bound) is { } limit ? limit + (strict ? -direction : 0) : null, bound);
        return direction > 0 ? new(loop, variable, first, last) : new(loop, variable, last, first);
    }

    private static CountedLoop? Of(IForEachLoopOperation loop)
    {
        if (loop is not { LoopControlVariable: IVariableDeclaratorOperation { Symbol: var variable } }
            || loop.Collection.Bare() is not IInvocationOperation { TargetMethod.Name: nameof(Enumerable.Range) } range
            || range.TargetMethod.ContainingType is not { Name: nameof(Enumerable), ContainingNamespace.Name: "Linq" }
            || range.Arguments.Argument(0) is not { ConstantValue.Value: int first } start || range.Arguments.Argument(1) is not { } count)
        {
            return null;
        }

        return new(loop, variable, new(new(first), start), new(Count.Of(count) is { } length ? length + (first - 1L) : null, count));
    }

    private static int Direction(IOperation next, ILocalSymbol variable) => next switch
    {
        IIncrementOrDecrementOperation step when step.Target.Names(variable) => step.Kind == OperationKind.Increment ? 1 : -1,
        ICompoundAssignmentOperation { Value.ConstantValue.Value: 1 } step when step.Target.Names(variable) =>
            step.OperatorKind == BinaryOperatorKind.Add ? 1 : step.OperatorKind == BinaryOperatorKind.Subtract ? -1 : 0,
        _ => 0,
    };
}
