using BessGen.Analyzers.Flow;
using BessGen.Declarations;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Values;

/// <summary>A constant in the user's code. A null value means "not given".</summary>
internal sealed record Setting(double? Value, ExpressionSyntax Expression)
{
    /// <summary>The whole argument or assignment, where there is one.</summary>
    public Location Location =>
        (Expression.Parent is ArgumentSyntax or AssignmentExpressionSyntax ? Expression.Parent : Expression).GetLocation();

    /// <summary>0, NaN and null are how code says "not set yet".</summary>
    public bool IsPlaceholder => Value is not (< 0 or > 0);

    // A conversion to a nullable type hides the constant inside it.
    public static Setting? Of(IOperation value)
    {
        var given = value is IConversionOperation { OperatorMethod: null, ConstantValue.HasValue: false } lifted
            ? lifted.Operand
            : value;
        return value.Syntax is ExpressionSyntax expression ? From(given.ConstantValue, expression) : null;
    }

    /// <summary>The constant that a member of the device starts with, if it has one.</summary>
    public static Setting? Initial(ISymbol member, INamedTypeSymbol device, Compilation compilation)
    {
        // What a base record's parameter gets is up to the derived record, whatever its default.
        if (member.OriginalDefinition.InitialValue() is not { } expression
            || (expression.Parent?.Parent is ParameterSyntax && !SymbolEqualityComparer.Default.Equals(member.ContainingType, device)))
        {
            return null;
        }

        return compilation.ModelOf(expression) is { } model ? From(model.GetConstantValue(expression), expression) : null;
    }

    private static Setting? From(Optional<object?> constant, ExpressionSyntax expression) =>
        constant.HasValue && (constant.Value is null || Numbers.From(constant.Value) is not null)
            ? new(Numbers.From(constant.Value), expression)
            : null;
}
