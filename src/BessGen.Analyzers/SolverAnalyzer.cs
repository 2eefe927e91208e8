using System.Collections.Immutable;
using BessGen.Analyzers.Flow;
using BessGen.Analyzers.Uses;
using BessGen.Declarations;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers;

/// <summary>Finds binaries that go to a solver which would drop them and still report an optimum.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SolverAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Descriptors.Of([RuleIds.UnfitSolver]);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var add = (IInvocationOperation)context.Operation;
        if (FormulationOf(add) is not { } formulation || !formulation.EndsWith("Milp", StringComparison.Ordinal)
            || !(add.IsAdd() || add.IsAddLinked()) || add.Arguments.Argument(0) is not { } target)
            return;

        var solver = LpSolver.IsSolver(target.Type, LpSolver.LinearSolver) ? target : SolverOfModel(target, add);
        if (solver is null || LpSolver.Behind(solver) is not { } lp || IsCaredFor(solver, add) || IsSwitchedOff(add))
            return;

        string message = $"{formulation} has binaries, which \"{lp.Name}\" would drop silently; "
            + "use a MILP solver such as SCIP or HiGHS, or an LP formulation";
        var fix = new Fix(FixKind.UseMilpSolver, lp.Choice.Syntax.GetLocation());
        context.ReportDiagnostic(Descriptors.Create(RuleIds.UnfitSolver, solver.Syntax.GetLocation(), message, fix));
    }

    private static string? FormulationOf(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        "Add" or "AddLinked" => call.ChosenFormulation(),
        var name => name.StartsWith("Add", StringComparison.Ordinal) ? name.Substring(3) : null,
    };

    /// <summary>A ModelBuilder model meets its solver later, in a Solve that cannot be reached without passing the Add.</summary>
    private static IOperation? SolverOfModel(IOperation model, IInvocationOperation add)
    {
        if (!model.IsSteady())
            return null;

        return add.Root().Descendants().OfType<IInvocationOperation>().FirstOrDefault(solve =>
            solve is { TargetMethod.Name: "Solve", Instance: { } solver } && LpSolver.IsSolver(solver.Type, LpSolver.ModelBuilder)
            && solve.Arguments.Argument(0).Names(model.Symbol()) && solve.Syntax.SpanStart >= add.Syntax.Span.End
            && !add.PathTo(add.Ancestors().Intersect(solve.Ancestors()).First()).Any(step => step.IsOptional()))?.Instance;
    }

    // The method asks what the solver can do, or leaves the binaries to the exact solve.
    private static bool IsCaredFor(IOperation solver, IInvocationOperation add) =>
        add.Root().Descendants().OfType<IInvocationOperation>().Any(call =>
            (call.TargetMethod.Name == "IsMip" && call.Instance.Names(solver.Symbol()))
            || (call.TargetMethod.Name == "SolveExact" && call.TargetMethod.ContainingType.IsOurs()
                && call.Arguments.Argument(0).Names(solver.Symbol())));

    // One constant may choose both the solver and the formulation.
    private static bool IsSwitchedOff(IInvocationOperation add) =>
        add.PathTo(add.Root()).Any(step => step.IsOptional()) && Conditions.TestedBefore(add).Any(test => test.ConstantValue.HasValue);
}
