using BessGen.Analyzers.Flow;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers.Uses;

/// <summary>An OR-Tools solver that was created as one which drops integrality.</summary>
/// <param name="Choice">The string or enum value that chose it.</param>
internal sealed record LpSolver(string Name, IOperation Choice)
{
    public const string LinearSolver = "LinearSolver";
    public const string ModelBuilder = "ModelBuilder";

    public static bool IsSolver(ITypeSymbol? type, string api) =>
        type is { Name: "Solver", ContainingNamespace: { } space }
        && space.ContainingNamespace is { Name: "OrTools", ContainingNamespace.Name: "Google" }
        && space.Name == api;

    /// <summary>Null unless the solver is certainly LP-only.</summary>
    public static LpSolver? Behind(IOperation solver)
    {
        var choice = solver.Origin() switch
        {
            IInvocationOperation { TargetMethod.Name: "CreateSolver" } call
                when IsSolver(call.TargetMethod.ContainingType, LinearSolver) => call.Arguments.Argument(0),
            IObjectCreationOperation creation when IsSolver(creation.Type, LinearSolver) => creation.Arguments.Argument(1),
            IObjectCreationOperation creation when IsSolver(creation.Type, ModelBuilder) => creation.Arguments.Argument(0),
            _ => null,
        };
        string? name = choice switch
        {
            { ConstantValue: { HasValue: true, Value: string text } } => text,
            IFieldReferenceOperation { Field: { ContainingType.TypeKind: TypeKind.Enum } field } => field.Name,
            _ => null,
        };
        return name is not null && SolverKind.Find(name) is { IsLpOnly: true } ? new(name, choice!) : null;
    }
}
