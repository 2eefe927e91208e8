using System.Collections.Immutable;
using BessGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BessGen.Generator.Discovery;

/// <summary>
/// The devices of one compilation. ForAttributeWithMetadataName binds every device again after each keystroke, which
/// costs a large share of a cold run. A survey starts from an earlier one, of any compilation, and binds only what may differ.
/// </summary>
internal sealed class Survey
{
    private readonly ImmutableArray<SyntaxTree> files;
    private readonly ImmutableArray<MetadataReference> references;
    private readonly (string? Name, CompilationOptions Options) settings;
    private readonly HashSet<string> attributeNames;
    private readonly FileDevices[] found;

    public Survey(CSharpCompilation compilation, Survey? earlier, CancellationToken cancellation)
    {
        files = compilation.SyntaxTrees;
        references = compilation.ExternalReferences;
        settings = (compilation.AssemblyName, compilation.Options);

        var edited = earlier is null ? null : EditedWithinDeclarations(earlier, cancellation);
        attributeNames = edited is null ? FileOutline.AttributeNames(files) : earlier!.attributeNames;
        found = new FileDevices[files.Length];
        for (int i = 0; i < files.Length; i++)
        {
            bool stands = edited is not null && files[i] == earlier!.files[i] && !edited.Overlaps(earlier.found[i].Sources);
            found[i] = stands ? earlier!.found[i] : FileDevices.Read(files[i], attributeNames, compilation, cancellation);
        }

        Devices = KeepPlaces(found.SelectMany(file => file.Models), earlier?.Devices ?? ImmutableArray<DeviceModel?>.Empty);
    }

    /// <summary>Every device, and null in the place of one that is gone.</summary>
    public ImmutableArray<DeviceModel?> Devices { get; }

    /// <summary>
    /// The earlier versions of the edited files, if only bodies and attributes changed in them. Neither can alter what a
    /// name means or what a constant is. Null after any other change, which may alter any device.
    /// </summary>
    private HashSet<SyntaxTree>? EditedWithinDeclarations(Survey earlier, CancellationToken cancellation)
    {
        if (files.Length != earlier.files.Length || !settings.Equals(earlier.settings) || !references.SequenceEqual(earlier.references))
            return null;

        var edited = new HashSet<SyntaxTree>();
        for (int i = 0; i < files.Length; i++)
        {
            SyntaxTree before = earlier.files[i], after = files[i];
            if (before == after)
                continue;
            if (before.FilePath != after.FilePath || !before.Options.Equals(after.Options)
                || !SyntaxFactory.AreEquivalent(before.GetRoot(cancellation), after.GetRoot(cancellation), IsBodyOrAttribute))
            {
                return null;
            }

            edited.Add(before);
        }

        return edited;

        static bool IsBodyOrAttribute(SyntaxKind kind) =>
            kind is SyntaxKind.Block or SyntaxKind.ArrowExpressionClause
                or SyntaxKind.GlobalStatement or SyntaxKind.AttributeList;
    }

    /// <summary>Roslyn compares a step's outputs by position, so adding or removing a device would regenerate all that follow it.</summary>
    private static ImmutableArray<DeviceModel?> KeepPlaces(IEnumerable<DeviceModel> devices, ImmutableArray<DeviceModel?> earlier)
    {
        var places = new Dictionary<string, int>(earlier.Length);
        for (int place = 0; place < earlier.Length; place++)
        {
            if (earlier[place] is { } device)
                places[device.FullName] = place;
        }

        var placed = new List<DeviceModel?>(new DeviceModel?[earlier.Length]);
        var added = new Queue<DeviceModel>();
        foreach (var device in devices)
        {
            if (places.TryGetValue(device.FullName, out int place) && placed[place] is null)
                placed[place] = device;
            else
                added.Enqueue(device);
        }

        for (int place = 0; place < placed.Count && added.Count > 0; place++)
            placed[place] ??= added.Dequeue();
        return placed.Concat(added).ToImmutableArray();
    }
}
