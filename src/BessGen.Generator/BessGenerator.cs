using System.Globalization;
using System.Text;
using BessGen.Declarations;
using BessGen.Generator.Discovery;
using BessGen.Generator.Emit;
using BessGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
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
        // Only a head start: a survey checks the earlier one against its own compilation, so runs may fork or overlap.
        Survey? latest = null;
        var devices = context.CompilationProvider
            .SelectMany((compilation, cancellation) => (latest = new Survey((CSharpCompilation)compilation, latest, cancellation)).Devices)
            .WithTrackingName(DevicesStep);

        context.RegisterSourceOutput(devices, static (output, device) =>
        {
            if (device is not null)
                output.AddSource(FileName(device), SourceText.From(DeviceEmitter.Emit(device), Encoding.UTF8));
        });
    }

    // File names are compared without case, so a hash (FNV-1a) tells apart types that differ only in case, arity or place.
    private static string FileName(DeviceModel device)
    {
        uint hash = 2166136261;
        foreach (char letter in $"{device.Namespace} {string.Join(" ", device.Declarations)}")
            hash = (hash ^ letter) * 16777619;
        return $"{device.Name}.{hash.ToString("x8", CultureInfo.InvariantCulture)}{UserMembers.GeneratedFileSuffix}";
    }
}
