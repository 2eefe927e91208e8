using BessGen.Analyzers.Flow;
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
        && method.ContainingType.IsHorizon() && method.ReturnType.HasSteps()
        && (method.ContainingType.IsOurs() || IsGenerated(method.ContainingType));

    public static bool IsAddLinked(this IInvocationOperation call) =>
        call is { Instance: not null, TargetMethod.Name: "AddLinked", TargetMethod.ContainingType: var type }
        && (type.IsOurs("StorageHorizon") || (type.IsHorizon() && IsGenerated(type)));

    /// <summary>The formulation that Add or AddLinked is given as a constant.</summary>
    public static string? ChosenFormulation(this IInvocationOperation call) =>
        call.Arguments.Argument(1) is { ConstantValue.HasValue: true } chosen && chosen.Type.IsOurs("Formulation")
            ? chosen.Type!.GetMembers().OfType<IFieldSymbol>()
                .FirstOrDefault(field => Equals(field.ConstantValue, chosen.ConstantValue.Value))?.Name
            : null;

    /// <summary>A member of a generated block, each of which has a variable for each step.</summary>
    public static bool IsOfGeneratedBlock(this IPropertySymbol property) =>
        property.ContainingType is { ContainingType: { } horizon } && horizon.IsHorizon() && IsGenerated(horizon);

    /// <summary>The steps of the generated type of a declared horizon.</summary>
    public static int? DeclaredSteps(ITypeSymbol? type) =>
        type is INamedTypeSymbol horizon && horizon.IsHorizon() && IsGenerated(horizon)
        && horizon.GetMembers("StepCount") is [IFieldSymbol { ConstantValue: int steps and > 0 }]
            ? steps
            : null;

    private static bool IsGenerated(INamedTypeSymbol horizon) =>
        horizon.ContainingType?.IsDevice() == true && horizon.Lineage().Any(type => type.Name == GeneratedNames.HorizonBase);

    private static bool Derives(ITypeSymbol? type, string name) =>
        type is INamedTypeSymbol named && named.Lineage().Any(each => each.IsOurs(name));
}
