using System.Globalization;
using System.Text;
using BessGen.Declarations;
using BessGen.Generator.Emit;
using BessGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace BessGen.Generator;

/// <summary>Writes one file for each type marked [Bess]. It reports nothing: the analyzers do that.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class BessGenerator : IIncrementalGenerator
{
    /// <summary>The name under which the driver tracks the step that yields one model for each device.</summary>
    public const string DevicesStep = "Devices";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var devices = context.SyntaxProvider
            .ForAttributeWithMetadataName("BessGen." + KnownAttributes.Bess, static (node, _) => node is TypeDeclarationSyntax, static (target, _) => Read(target))
            .Where(static device => device is not null)
            .WithTrackingName(DevicesStep);

        context.RegisterSourceOutput(devices, static (output, device) =>
            output.AddSource(FileName(device!), SourceText.From(DeviceEmitter.Emit(device!), Encoding.UTF8)));
    }

    // [Bess] on two parts of one type is the compiler's error to report, and must not yield the file twice.
    private static DeviceModel? Read(GeneratorAttributeSyntaxContext target) =>
        target.TargetSymbol is INamedTypeSymbol type
        && DeviceDeclaration.Read(type, target.SemanticModel.Compilation) is { } declaration
        && declaration.Bess.Syntax()?.Parent?.Parent == target.TargetNode
            ? declaration.ToModel()
            : null;

    // File names are compared without case, so a hash (FNV-1a) tells apart types that differ only in case, arity or place.
    private static string FileName(DeviceModel device)
    {
        uint hash = 2166136261;
        foreach (char letter in $"{device.Namespace} {string.Join(" ", device.Declarations)}")
            hash = (hash ^ letter) * 16777619;
        return $"{device.Name}.{hash.ToString("x8", CultureInfo.InvariantCulture)}{UserMembers.GeneratedFileSuffix}";
    }
}
