using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace BessGen.Analyzers;

/// <summary>The edits that the code fixes know.</summary>
internal enum FixKind
{
    PercentToShare,
    Swap,
    DropSign,
    AddPartial,
    AddBess,
    AddFormulation,
    UseMilpSolver,
    UseTighterLp,
}

/// <summary>An analyzer's advice to the code fixes, carried by the diagnostic: which edit applies, and to what source.</summary>
internal sealed class Fix(FixKind kind, params Location[] targets)
{
    private const string Key = "Fix";

    public FixKind Kind => kind;

    public Location[] Targets => targets;

    public static Fix? Of(Diagnostic diagnostic) =>
        diagnostic.Properties.TryGetValue(Key, out string? name) && Enum.TryParse(name, out FixKind kind) ? new(kind, [.. diagnostic.AdditionalLocations]) : null;

    public ImmutableDictionary<string, string?> ToProperties() => ImmutableDictionary<string, string?>.Empty.Add(Key, kind.ToString());
}
