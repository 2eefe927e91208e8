namespace BessGen.Studies.Files;

/// <summary>What came of trying the answers to a question.</summary>
/// <param name="Cures">Each list of flags with which the file was read.</param>
/// <param name="Findings">Why those flags are needed.</param>
/// <param name="Lead">The words before a single flag.</param>
/// <param name="DeadEnd">The fault that lay behind the question, where no answer worked.</param>
internal sealed record Advice(IReadOnlyList<Flag[]> Cures, string Findings, string Lead, InputException? DeadEnd)
{
    public static Advice None { get; } = new([], "", "", null);

    public Advice After(string finding) => this with { Findings = $"{finding} {Findings}".Trim() };

    public Advice Or(Advice other) => Cures.Count == 0
        ? other with { DeadEnd = DeadEnd ?? other.DeadEnd }
        : this with { Cures = [.. Cures, .. other.Cures] };

    /// <summary>The sentences that follow the refusal's cause, if any.</summary>
    public string Describe()
    {
        if (Cures.Count == 0)
            return DeadEnd is null ? "" : $"{Findings} Beyond that, the file has a fault{Place(DeadEnd)}: {DeadEnd.Cause}";

        string lead = Cures.All(flags => flags.Length == 1) ? Lead : "For example, the file can be read";
        return $"{Findings} {lead} {string.Join(" or ", Cures.Select(Describe))}.";
    }

    private static string Place(InputException fault) =>
        (fault.Line is { } line ? $" on line {line}" : "")
        + (fault.Column is { } name ? $" in column {Words.Label(name)}" : "");

    private static string Describe(Flag[] flags) => string.Join(" and ", flags.GroupBy(flag => flag.Value is null)
        .Select(group => $"{(group.Key ? "without" : "with")} {string.Join(' ', group)}"));
}
