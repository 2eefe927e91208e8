using System.Collections.Immutable;
using BessGen.Analyzers.Flow;
using BessGen.Analyzers.Uses;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using static BessGen.Rules.Violation;

namespace BessGen.Analyzers;

/// <summary>Finds an index or a loop that certainly leaves a block's horizon.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class IndexAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Descriptors.Of([RuleIds.Index]);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(AnalyzeIndex, StepAccess.Kinds);
        context.RegisterOperationAction(AnalyzeLoop, OperationKind.Loop);
    }

    private static void AnalyzeIndex(OperationAnalysisContext context)
    {
        if (StepAccess.Of(context.Operation) is not { } access)
            return;

        var steps = Count.Steps(access.Owner);
        if (access.FixedStep(steps) is { } step && (IsBefore(step) || IsPast(step, steps)))
            Report(context, access.Index, step, steps);
    }

    // One wrong bound is one mistake, however many times the loop's body indexes with it.
    private static void AnalyzeLoop(OperationAnalysisContext context)
    {
        var accesses = ((ILoopOperation)context.Operation).Body.Descendants().Select(StepAccess.Of).OfType<StepAccess>().ToList();
        if (accesses.Count == 0 || CountedLoop.Of((ILoopOperation)context.Operation) is not { } loop)
            return;

        var reported = new HashSet<IOperation>();
        foreach (var access in accesses)
        {
            if (access.ShiftFrom(loop.Variable) is not { } shift || !loop.AlwaysRuns(access.Operation))
                continue;

            var steps = Count.Steps(access.Owner);
            var end = loop.High.Value is { } high && IsPast(high + shift, steps) ? loop.High
                : loop.Low.Value is { } low && IsBefore(low + shift) ? loop.Low
                : null;
            var culprit = shift == 0 ? end?.Source : access.Index;
            if (end is not null && reported.Add(culprit!))
                Report(context, culprit!, end.Value! + shift, steps);
        }
    }

    private static bool IsBefore(Count step) => step is { StepsOf: null, Offset: < 0 };

    private static bool IsPast(Count step, Count? steps) => steps is not null && step.Reaches(steps);

    private static void Report(OperationAnalysisContext context, IOperation culprit, Count step, Count? steps)
    {
        // Code that first tests a constant or a length may be written for another horizon, and never run with this one.
        if (Conditions.TestedBefore(context.Operation).Any(test => test.ConstantValue.HasValue || test.DescendantsAndSelf().Any(IsLength)))
            return;

        string last = steps is null ? "Steps - 1" : Describe(steps + -1);
        string message = $"Step {Describe(step)} is outside the horizon, whose steps run from 0 to {last}";
        context.ReportDiagnostic(Descriptors.Create(RuleIds.Index, culprit.Syntax.GetLocation(), message));

        static bool IsLength(IOperation operation) => !operation.ConstantValue.HasValue && Count.Of(operation) is not null;
    }

    private static string Describe(Count count) =>
        count.StepsOf is null ? Quote(count.Offset)
        : count.Offset == 0 ? $"{count.StepsOf.Name}.Steps"
        : $"{count.StepsOf.Name}.Steps {(count.Offset < 0 ? '-' : '+')} {Quote(Math.Abs(count.Offset))}";
}
