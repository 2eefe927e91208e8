using System.Collections.Concurrent;
using System.Collections.Immutable;
using BessGen.Analyzers.Flow;
using BessGen.Analyzers.Values;
using BessGen.Declarations;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers;

/// <summary>Checks the constants that one instance of a device is made with.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class InstanceAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Descriptors.Of(
        RuleIds.Efficiency, RuleIds.EnergyRange, RuleIds.EnergyOutsideRange, RuleIds.PowerRating,
        RuleIds.Binding, RuleIds.Contradiction, RuleIds.Feature);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            var devices = new ConcurrentDictionary<INamedTypeSymbol, DeviceDeclaration?>(SymbolEqualityComparer.Default);
            start.RegisterOperationAction(
                each => Analyze(each, devices), OperationKind.ObjectCreation, OperationKind.With, OperationKind.Invocation);
        });
    }

    private static void Analyze(OperationAnalysisContext context, ConcurrentDictionary<INamedTypeSymbol, DeviceDeclaration?> devices)
    {
        var compilation = context.Compilation;
        if (TypeMade(context)?.Lineage().FirstOrDefault(type => type.IsDevice()) is not { } marked
            || devices.GetOrAdd(marked.OriginalDefinition, type => DeviceDeclaration.Read(type, compilation)) is not { } device)
        {
            return;
        }

        var construction = new Construction(context.Operation, device);
        var known = new KnownValues(device, compilation);
        var site = new List<Parameter>();
        foreach (var source in device.Parameters)
        {
            if (source is not { IsReadable: true, Member: { } member })
                continue;

            if (construction.ValueOf(member) is { Parent: not IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue } } value)
            {
                if (Setting.Of(value) is { } setting && !StandsIn(setting, member))
                {
                    known.Set(source.Parameter, setting);
                    site.Add(source.Parameter);
                }
            }
            else if (construction.IsFresh && !member.IsMutable()
                && Setting.Initial(member, device.Type, compilation) is { } initial
                && member.KeepsInitialValue(device.Type))
            {
                known.Set(source.Parameter, initial);
            }
        }

        foreach (var violation in site.Count == 0 ? [] : DeviceRules.Check(known.Values).Where(violation => violation.Involves(site)))
            context.ReportDiagnostic(known.Report(violation, site));

        // A serializer's constructor passes zeros to the real one, and a settable null may be filled in later.
        bool StandsIn(Setting setting, ISymbol member) =>
            context.Operation is IInvocationOperation ? setting.IsPlaceholder : setting.Value is null && member.IsMutable();
    }

    // Only the end of a chain such as "new Site(…) with { … }" is ever added to a model.
    private static INamedTypeSymbol? TypeMade(OperationAnalysisContext context) => context.Operation switch
    {
        { Parent: IWithOperation } => null,
        IInvocationOperation call =>
            call is { TargetMethod.MethodKind: MethodKind.Constructor, Arguments.Length: > 0 }
                ? context.ContainingSymbol.ContainingType
                : null,
        IObjectCreationOperation { Arguments.Length: 0, Initializer: null } => null,
        var made => made.Type as INamedTypeSymbol,
    };
}
