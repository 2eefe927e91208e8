using BessGen.Analyzers.Flow;
using BessGen.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Uses;

/// <summary>
/// A whole number known at compile time. With <paramref name="StepsOf"/> it is that far from the number of steps of a
/// variable whose horizon is unknown, which is enough to see that "t &lt;= day.Steps" goes too far.
/// </summary>
internal sealed record Count(long Offset, ISymbol? StepsOf = null)
{
    private static readonly HashSet<string> PerStep =
        ["Charge", "Discharge", "Energy", "Spill", "NetPower", "IsCharging", "IsDischarging", "UpperEnergy"];

    public static Count operator +(Count count, long more) => count with { Offset = count.Offset + more };

    public bool Reaches(Count steps) => SymbolEqualityComparer.Default.Equals(StepsOf, steps.StepsOf) && Offset >= steps.Offset;

    /// <summary>The block or schedule of a list that has one item for each step.</summary>
    public static IOperation? OwnerOfList(IOperation? list) => list?.Bare() switch
    {
        IPropertyReferenceOperation { Instance: { } owner, Property: var property }
            when (PerStep.Contains(property.Name) && property.ContainingType.IsOurs() || property.IsOfGeneratedBlock())
                && owner.Type.HasSteps() => owner,
        IInvocationOperation { Instance: { } owner, TargetMethod: { Name: "Reserve" } method }
            when method.ContainingType.IsOurs() && owner.Type.HasSteps() => owner,
        _ => null,
    };

    public static Count? Of(IOperation? number, int depth = 0) =>
        number?.Type?.SpecialType != SpecialType.System_Int32 || depth > Origins.MaxDepth ? null : OfInteger(number, depth);

    private static Count? OfInteger(IOperation number, int depth) => number.Origin() switch
    {
        { ConstantValue: { HasValue: true, Value: int value } } => new(value),
        IBinaryOperation sum when Shift(sum) is { } shift && Of(sum.LeftOperand, depth + 1) is { } left => left + shift,
        IPropertyReferenceOperation { Property.Name: "Steps", Instance: { } owner } steps
            when steps.Property.ContainingType.IsOurs() => Steps(owner, depth + 1),
        IPropertyReferenceOperation { Property.Name: "Count" or "Length" } count
            when OwnerOfList(count.Instance) is { } owner => Steps(owner, depth + 1),
        _ => null,
    };

    /// <summary>The k of "x + k" or "x - k", with its sign.</summary>
    public static long? Shift(IBinaryOperation binary) => (binary.OperatorKind, binary.RightOperand.ConstantValue.Value) switch
    {
        (BinaryOperatorKind.Add, int shift) => shift,
        (BinaryOperatorKind.Subtract, int shift) => -(long)shift,
        _ => null,
    };

    /// <summary>The number of steps of a block, schedule, horizon or grid.</summary>
    public static Count? Steps(IOperation owner, int depth = 0)
    {
        var origin = owner.Origin();
        if ((Blocks.DeclaredSteps(owner.Bare().Type) ?? Blocks.DeclaredSteps(origin.Type)) is { } declared)
            return new(declared);

        var traced = depth > Origins.MaxDepth ? null : origin switch
        {
            IInvocationOperation add when add.IsAdd() => Steps(add.Instance!, depth + 1),
            IInvocationOperation { TargetMethod.Name: "Read" or "ToSchedule", Instance: { } source } read
                when read.TargetMethod.ContainingType.IsOurs() => Steps(source, depth + 1),
            IInvocationOperation { TargetMethod.Name: "Over", Arguments: [var grid] } over
                when over.Type.IsHorizon() && grid.Value.Type.IsOurs("TimeGrid")
                    && over.TargetMethod.ContainingType.IsDevice() => Steps(grid.Value, depth + 1),
            IInvocationOperation { TargetMethod.Name: "Uniform" or "UniformHours" } grid
                when grid.TargetMethod.ContainingType.IsOurs("TimeGrid") => Of(grid.Arguments.Argument(0), depth + 1),
            IPropertyReferenceOperation { Property.Name: "Grid", Instance: { } source } grid
                when grid.Property.ContainingType.IsOurs() => Steps(source, depth + 1),
            _ => null,
        };

        // A variable in a member's initializer has another value in each instance, so only this method's own can stand for a horizon.
        return traced is { StepsOf: null } || origin.Root() == owner.Root()
            ? traced ?? (origin.IsSteady() ? new(0, origin.Symbol()) : owner.IsSteady() ? new(0, owner.Symbol()) : null)
            : null;
    }
}
