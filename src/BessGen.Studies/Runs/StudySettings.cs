using System.Globalization;

namespace BessGen.Studies.Runs;

/// <summary>Everything that decides a study's results. It is stored with them, so its names are part of the format.</summary>
internal sealed record StudySettings
{
    /// <summary>The most instances of all fleet sizes together.</summary>
    public const int MaxTotal = 10_000_000;

    public required string Problem { get; init; }

    public required int Seed { get; init; }

    /// <summary>The number of instances for each fleet size.</summary>
    public required int Instances { get; init; }

    public required IReadOnlyList<int> Fleets { get; init; }

    public required IReadOnlyList<string> Formulations { get; init; }

    public required double Gap { get; init; }

    public double? TimeLimitSeconds { get; init; }

    public string? Solver { get; init; }

    public int? Days { get; init; }

    /// <summary>Where the data came from. Only its hash is compared, so a folder may move.</summary>
    public required string Data { get; init; }

    public required string DataHash { get; init; }

    /// <summary>The instances in the order they run: every fleet size advances together, so a part is a fair sample.</summary>
    public IEnumerable<InstanceKey> Keys() =>
        Enumerable.Range(1, Instances).SelectMany(number => Fleets.Select(fleet => new InstanceKey(Seed, fleet, number, Days)));

    public long Total() => (long)Instances * Fleets.Count;

    /// <summary>An instance's place among all, by fleet size and then number, or -1 if it is not in the study.</summary>
    public int Position(int fleet, int number)
    {
        for (int i = 0; i < Fleets.Count; i++)
        {
            if (Fleets[i] == fleet && number >= 1 && number <= Instances)
                return i * Instances + number - 1;
        }

        return -1;
    }

    /// <summary>A text that is equal for settings that do not differ.</summary>
    public string Identity() => string.Join('\n', Compared().Select(setting => setting.Value).Append(DataHash));

    /// <summary>Names each setting that differs, as "--seed 2, not 1", or returns null if none does.</summary>
    public string? DifferencesFrom(StudySettings wanted)
    {
        var differences = Compared().Zip(wanted.Compared())
            .Where(pair => pair.First.Value != pair.Second.Value)
            .Select(pair => $"{pair.First.Name} {pair.First.Value}, not {pair.Second.Value}")
            .ToList();

        // Synthetic data follows the seed, so it is no news that it differs too.
        if (DataHash != wanted.DataHash && (Seed == wanted.Seed || Data != wanted.Data))
            differences.Add($"the data of {Data} ({DataHash}), not of {wanted.Data} ({wanted.DataHash})");
        return differences.Count == 0 ? null : string.Join("; ", differences);
    }

    private (string Name, string Value)[] Compared() =>
    [
        ("the problem", Problem),
        ("--seed", Text(Seed)),
        ("--instances", Text(Instances)),
        ("--fleet", string.Join(',', Fleets)),
        ("--formulation", string.Join(',', Formulations.Order(StringComparer.Ordinal))),
        ("--gap", Text(Gap)),
        ("--time-limit", Text(TimeLimitSeconds)),
        ("--solver", Solver?.ToLowerInvariant() ?? "unset"),
        ("--days", Text(Days)),
    ];

    private static string Text(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "unset";
}
