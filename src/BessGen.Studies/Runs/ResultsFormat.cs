using System.Text.Json;
using System.Text.Json.Serialization;

namespace BessGen.Studies.Runs;

/// <summary>The first line of a results file.</summary>
internal sealed record ResultsHeader
{
    public required string Format { get; init; }

    public required int Version { get; init; }

    public required int Shard { get; init; }

    public required int Shards { get; init; }

    public required StudySettings Settings { get; init; }
}

/// <summary>Turns the lines of a results file into records and back. A bad line is a <see cref="JsonException"/> that says why.</summary>
internal static class ResultsFormat
{
    public const string Name = "bessgen-study";

    /// <summary>Raise this when a line changes its meaning, and keep reading the versions before it.</summary>
    public const int Version = 1;

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(allowIntegerValues: false) },
    };

    public static byte[] Line(StudySettings settings, Shard shard) =>
        Line(new ResultsHeader { Format = Name, Version = Version, Shard = shard.Index, Shards = shard.Count, Settings = settings });

    public static byte[] Line<T>(T record) => [.. JsonSerializer.SerializeToUtf8Bytes(record, Json), (byte)'\n'];

    public static void Write(Utf8JsonWriter writer, StudySettings settings) => JsonSerializer.Serialize(writer, settings, Json);

    public static (StudySettings Settings, Shard Shard) ReadHeader(ReadOnlySpan<byte> line)
    {
        // The version comes first, since a later one may have changed everything else.
        var stamp = JsonSerializer.Deserialize<Stamp>(line, Json);
        Require(stamp?.Format == Name, $"\"format\" is not \"{Name}\"");
        Require(stamp!.Version == Version, $"it has format version {stamp.Version}, and this release of BessGen reads version {Version}");

        var header = JsonSerializer.Deserialize<ResultsHeader>(line, Json)!;
        var shard = new Shard(header.Shard, header.Shards);
        Require(shard.IsValid, $"there is no shard {shard}");
        Require(
            header.Settings is
            { Problem: not null, Data: not null, DataHash: not null, Fleets.Count: > 0, Formulations.Count: > 0 },
            "a setting is empty");
        var settings = header.Settings;
        Require(settings.Instances > 0 && settings.Total() <= StudySettings.MaxTotal, $"\"instances\" is {settings.Instances}");
        Require(
            settings.Fleets.All(fleet => fleet > 0)
                && settings.Fleets.Distinct().Count() == settings.Fleets.Count,
            "\"fleets\" must be distinct and above 0");
        Require(
            settings.Formulations.All(name => name is not null)
                && settings.Formulations.Distinct().Count() == settings.Formulations.Count,
            "\"formulations\" must be distinct names");
        return (settings, shard);
    }

    public static InstanceResult ReadInstance(ReadOnlySpan<byte> line, StudySettings settings)
    {
        var result = JsonSerializer.Deserialize<InstanceResult>(line, Json);
        Require(
            result?.Solves?.Count == settings.Formulations.Count
                && settings.Formulations.All(name => result.Solves.Any(solve => solve?.Formulation == name)),
            $"it must hold one solve for each of {string.Join(", ", settings.Formulations)}");
        foreach (var solve in result!.Solves)
        {
            bool hasFigures = solve is { Objective: not null, SimultaneousShare: >= 0 and <= 1, Realizable: not null, Measures: not null };
            Require(solve.Seconds >= 0 && double.IsFinite(solve.Seconds), $"the time of {solve.Formulation} is not a number of seconds");
            Require(
                solve.Status is SolutionStatus.Optimal or SolutionStatus.Feasible ? hasFigures : solve.Measures is null,
                $"the figures of {solve.Formulation} do not fit its status, {solve.Status}");
        }

        return result;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
            throw new JsonException(otherwise);
    }

    private sealed record Stamp(string? Format, int Version);
}
