using BessGen.Declarations;
using BessGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Uses;

/// <summary>Recognises the runtime's horizons, blocks and schedules, and the calls that make them.</summary>
internal static class Blocks
{
    public static bool IsHorizon(this ITypeSymbol? type) => Derives(type, "StorageHorizon");

    public static bool HasSteps(this ITypeSymbol? type) => Derives(type, "StorageBlock") || type.IsOurs("Schedule");

    /// <summary>A generated Add method, or the horizon's own that takes a Formulation.</summary>
    public static bool IsAdd(this IInvocationOperation call) =>
        call is { Instance: not null, TargetMethod: var method } && method.Name.StartsWith("Add", StringComparison.Ordinal)
        && method.ContainingType.IsHorizon() && method.ReturnType.HasSteps() && (method.ContainingType.IsOurs() || IsGenerated(method.ContainingType));

    /// <summary>The steps of the generated type of a declared horizon.</summary>
    public static int? DeclaredSteps(ITypeSymbol? type) =>
        type is INamedTypeSymbol horizon && horizon.IsHorizon() && IsGenerated(horizon) && horizon.GetMembers("StepCount") is [IFieldSymbol { ConstantValue: int steps and > 0 }] ? steps : null;

    private static bool IsGenerated(INamedTypeSymbol horizon) =>
        horizon.ContainingType?.IsDevice() == true && horizon.Lineage().Any(type => type.Name == GeneratedNames.HorizonBase);

    private static bool Derives(ITypeSymbol? type, string name) => type is INamedTypeSymbol named && named.Lineage().Any(each => each.IsOurs(name));
}
