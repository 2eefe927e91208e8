using BessGen.Analyzers.Flow;
using BessGen.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Uses;

/// <summary>A use of one step of a block or schedule, such as "day.Charge[t]" or "day.NetPower(t)".</summary>
internal sealed record StepAccess(IOperation Operation, IOperation Owner, IOperation Index)
{
    public static OperationKind[] Kinds { get; } =
    [
        OperationKind.PropertyReference, OperationKind.ArrayElementReference,
        OperationKind.ImplicitIndexerReference, OperationKind.Invocation,
    ];

    public static StepAccess? Of(IOperation operation)
    {
        var (owner, index) = operation switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: true, Arguments: [var only] } item =>
                (Count.OwnerOfList(item.Instance), only.Value),
            IArrayElementReferenceOperation { Indices: [var only] } item => (Count.OwnerOfList(item.ArrayReference), only),
            IImplicitIndexerReferenceOperation item => (Count.OwnerOfList(item.Instance), item.Argument),
            IInvocationOperation { TargetMethod.Name: "NetPower", Arguments: [var only] } call
                when call.TargetMethod.ContainingType.IsOurs() => (call.Instance, only.Value),
            _ => default((IOperation?, IOperation?)),
        };
        return owner is null || index is null ? null : new(operation, owner, index);
    }

    /// <summary>The step, where the index is a constant or is counted from the end.</summary>
    public Count? FixedStep(Count? steps) =>
        Index is IUnaryOperation { OperatorKind: UnaryOperatorKind.Hat, Operand.ConstantValue.Value: int back }
            ? (steps is null ? null : steps + -(long)back)
            : Count.Of(Index);

    /// <summary>The k of an index "t + k", which is 0 for plain "t".</summary>
    public long? ShiftFrom(ISymbol variable) =>
        Index.Names(variable) ? 0 : Index is IBinaryOperation sum && sum.LeftOperand.Names(variable) ? Count.Shift(sum) : null;
}
