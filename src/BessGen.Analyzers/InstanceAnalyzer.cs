using System.Collections.Concurrent;
using System.Collections.Immutable;
using BessGen.Analyzers.Flow;
using BessGen.Analyzers.Values;
using BessGen.Declarations;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace BessGen.Analyzers;

/// <summary>Checks the constants that one instance of a device is made with.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class InstanceAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = Descriptors.Of(
        RuleIds.Efficiency, RuleIds.EnergyRange, RuleIds.EnergyOutsideRange, RuleIds.PowerRating, RuleIds.Binding, RuleIds.Contradiction, RuleIds.Feature);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(static start =>
        {
            var devices = new ConcurrentDictionary<INamedTypeSymbol, DeviceDeclaration?>(SymbolEqualityComparer.Default);
            start.RegisterOperationAction(each => Analyze(each, devices), OperationKind.ObjectCreation, OperationKind.With, OperationKind.Invocation);
        });
    }

    private static void Analyze(OperationAnalysisContext context, ConcurrentDictionary<INamedTypeSymbol, DeviceDeclaration?> devices)
    {
        var compilation = context.Compilation;
        if (TypeMade(context.Operation)?.Lineage().FirstOrDefault(type => type.IsDevice()) is not { } marked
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

            var value = construction.ValueOf(member);
            if (value?.Parent is not IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue } && value is not null)
            {
                if (Constant(value) is { } setting && !IsPlaceholder(setting, member))
                {
                    known.Set(source.Parameter, setting);
                    site.Add(source.Parameter);
                }
            }
            else if (construction.IsFresh && !member.IsMutable() && member.KeepsInitialValue() && Setting.Initial(member, compilation) is { } initial)
            {
                known.Set(source.Parameter, initial);
            }
        }

        foreach (var violation in site.Count == 0 ? [] : DeviceRules.Check(known.Values).Where(violation => violation.Involves(site)))
            context.ReportDiagnostic(known.Report(violation, site));
    }

    // Only the end of a chain such as "new Site(…) with { … }" is ever added to a model.
    private static INamedTypeSymbol? TypeMade(IOperation operation) => operation switch
    {
        { Parent: IWithOperation } => null,
        IInvocationOperation call => call is { TargetMethod.MethodKind: MethodKind.Constructor, Arguments.Length: > 0 } ? call.TargetMethod.ContainingType : null,
        IObjectCreationOperation { Arguments.Length: 0, Initializer: null } => null,
        _ => operation.Type as INamedTypeSymbol,
    };

    // A conversion to a nullable type hides the constant inside it.
    private static Setting? Constant(IOperation value)
    {
        var number = value is IConversionOperation { OperatorMethod: null, ConstantValue.HasValue: false } lifted ? lifted.Operand : value;
        return value.Syntax is ExpressionSyntax expression ? Setting.From(number.ConstantValue, expression) : null;
    }

    private static bool IsPlaceholder(Setting setting, ISymbol member) => setting.Value is null && member.IsMutable();
}
