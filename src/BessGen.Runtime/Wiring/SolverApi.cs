using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using BessGen.Building;
using Google.OrTools.LinearSolver;

namespace BessGen.Wiring;

/// <summary>Writes to a LinearSolver.Solver without building expressions.</summary>
[SuppressMessage("Usage", "CA1816", Justification = "The wrappers own no native memory, so their finalizers only cost time.")]
internal struct SolverApi(SolverHost host) : IModelApi
{
    private readonly Solver solver = host.Solver;
    private readonly int first = host.Columns;
    private Constraint? row;

    public List<Variable> Created { get; } = [];

    readonly int IModelApi.Rows => solver.NumConstraints();

    readonly int IModelApi.ReserveRow() => solver.NumConstraints();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly int IModelApi.AddVariable(double lower, double upper, bool isInteger, string? name)
    {
        var variable = solver.MakeVar(lower, upper, isInteger, name ?? "");
        GC.SuppressFinalize(variable);
        Created.Add(variable);
        return first + Created.Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IModelApi.AddRow(double lower, double upper, string? name)
    {
        row = name is null ? solver.MakeConstraint(lower, upper) : solver.MakeConstraint(lower, upper, name);
        GC.SuppressFinalize(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly void IModelApi.AddTerm(double coefficient, int variable) =>
        row!.SetCoefficient(variable >= first ? Created[variable - first] : solver.Variable(variable), coefficient);
}
