using BessGen.Declarations;
using BessGen.Model;
using Microsoft.CodeAnalysis;

namespace BessGen.Generator.Discovery;

/// <summary>The devices of one file.</summary>
/// <param name="Sources">The files whose attributes bear on them: those with a part of a device or of a base class.</param>
internal sealed record FileDevices(DeviceModel[] Models, SyntaxTree[] Sources)
{
    private static readonly FileDevices None = new([], []);

    public static FileDevices Read(SyntaxTree file, HashSet<string> attributeNames, Compilation compilation, CancellationToken cancellation)
    {
        SemanticModel? semantics = null;
        var models = new List<DeviceModel>();
        var sources = new HashSet<SyntaxTree>();
        foreach (var candidate in FileOutline.Candidates(file, attributeNames))
        {
            cancellation.ThrowIfCancellationRequested();
            semantics ??= compilation.GetSemanticModel(file);
            if (semantics.GetDeclaredSymbol(candidate, cancellation) is not INamedTypeSymbol type)
                continue;

            sources.UnionWith(type.Lineage()
                .SelectMany(each => each.DeclaringSyntaxReferences)
                .Select(part => part.SyntaxTree)
                .Where(compilation.ContainsSyntaxTree));

            // [Bess] on two parts of one type is the compiler's error to report, and must not yield the device twice.
            if (DeviceDeclaration.Read(type, compilation) is { } device
                && device.Bess.Syntax()?.Parent?.Parent == candidate
                && device.ToModel() is { } model)
                models.Add(model);
        }

        return sources.Count == 0 ? None : new([.. models], [.. sources]);
    }
}
