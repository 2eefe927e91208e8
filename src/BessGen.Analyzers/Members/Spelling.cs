using BessGen.Declarations;
using BessGen.Rules;

namespace BessGen.Analyzers.Members;

/// <summary>Sees through the conventions by which C# code spells one name as a field, an argument or a constant.</summary>
internal static class Spelling
{
    private static readonly Dictionary<string, Parameter> Parameters =
        KnownAttributes.ParameterNames.ToDictionary(pair => pair.Key, pair => pair.Value, StringComparer.OrdinalIgnoreCase);

    /// <summary>The parameter that the whole name spells, or null.</summary>
    public static Parameter? ParameterOf(string name) => Parameters.TryGetValue(Bare(name), out var parameter) ? parameter : null;

    public static bool AreAlike(string one, string other) => Bare(one).Equals(Bare(other), StringComparison.OrdinalIgnoreCase);

    // m_energy, s_energy and mEnergy lose their prefix, but minEnergy keeps its first letter.
    private static string Bare(string name)
    {
        bool hasPrefix = name is ['m' or 's', '_', ..] or ['m' or 's', >= 'A' and <= 'Z', ..];
        return (hasPrefix ? name.Substring(1) : name).Replace("_", "");
    }
}
