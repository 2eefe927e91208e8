using BessGen.Model;
using BessGen.Rules;
using Microsoft.CodeAnalysis;

namespace BessGen.Declarations;

/// <summary>Where one parameter comes from: an argument of [Bess] when there is no member.</summary>
/// <param name="Constant">The value, when it is the same for every instance and resolves.</param>
/// <param name="IsReadable">False for an unresolved constant or an unusable member.</param>
internal sealed record ParameterSource(
    Parameter Parameter, double? Constant, ISymbol? Member = null, bool IsNullable = false, bool IsReadable = true)
{
    public ParameterModel ToModel() =>
        !IsReadable ? new(Parameter, Parameter == Parameter.EndCondition ? Numbers.UnreadableEnum : Numbers.Unreadable)
        : Constant is not null ? new(Parameter, Constant)
        : new(Parameter, null, Identifiers.Escape(Member!.Name), Member.IsStatic, IsNullable);
}
