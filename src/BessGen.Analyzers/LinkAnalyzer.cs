using System.Collections.Immutable;
using BessGen.Analyzers.Flow;
using BessGen.Analyzers.Uses;
using BessGen.Declarations;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers;

/// <summary>Finds a call of AddLinked whose formulation or device cannot be linked across typical days.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LinkAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        Descriptors.Of([RuleIds.Contradiction]);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!call.IsAddLinked())
            return;

        bool ages = call.Instance!.Bare().Type?.ContainingType is { } device && device.IsDevice()
            && ServiceReader.AgeingOf(device) is not null;
        if (ServiceRules.CheckLinked(call.ChosenFormulation(), ages, isBestEffort: false) is { } violation)
            context.ReportDiagnostic(Descriptors.Create(violation.Id, call.Syntax.GetLocation(), violation.Message));
    }
}
