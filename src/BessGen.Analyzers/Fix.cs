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
    MarkMember,
    AddProperty,
    MakeDevice,
}

/// <summary>An analyzer's advice to the code fixes, carried by the diagnostic: which edit applies, and to what source.</summary>
internal sealed class Fix(FixKind kind, params Location[] targets)
{
    private const string Key = "Fix";

    public FixKind Kind => kind;

    public Location[] Targets => targets;

    /// <summary>The names and pieces of code that the edit needs. None holds a line break.</summary>
    public string[] Words { get; init; } = [];

    public static Fix? Of(Diagnostic diagnostic) =>
        diagnostic.Properties.TryGetValue(Key, out string? text)
        && text?.Split('\n') is { } lines
        && Enum.TryParse(lines[0], out FixKind kind)
            ? new(kind, [.. diagnostic.AdditionalLocations]) { Words = [.. lines.Skip(1)] }
            : null;

    public ImmutableDictionary<string, string?> ToProperties() =>
        ImmutableDictionary<string, string?>.Empty.Add(Key, string.Join("\n", Words.Prepend(kind.ToString())));
}
