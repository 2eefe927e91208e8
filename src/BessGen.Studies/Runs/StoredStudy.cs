using BessGen.Studies.Files;

namespace BessGen.Studies.Runs;

/// <summary>The results files of one study, read as one.</summary>
internal sealed class StoredStudy
{
    private readonly ResultsFile?[] shards;

    private StoredStudy(StudySettings settings, ResultsFile?[] shards)
    {
        Settings = settings;
        this.shards = shards;
    }

    public StudySettings Settings { get; }

    public int Saved => shards.Sum(file => file?.Saved ?? 0);

    /// <summary>Opens results files, and the results files in folders.</summary>
    /// <exception cref="InputException">There are none, or they are not shards of one study.</exception>
    public static StoredStudy Open(params IEnumerable<string> paths)
    {
        ResultsFile[] files = [.. paths.SelectMany(Find).DistinctBy(Path.GetFullPath).Select(ResultsFile.Open)];

        // The settings that most files share are taken as the right ones, so that the odd file gets the blame.
        var usual = files.GroupBy(file => (file.Shard.Count, file.Settings.Identity())).MaxBy(group => group.Count())!.First();
        var shards = new ResultsFile?[usual.Shard.Count];
        var faults = new List<string>();
        foreach (var file in files)
        {
            if (file.Settings.DifferencesFrom(usual.Settings) is { } differences)
                faults.Add($"shard {file.Shard} in {file.Path} has {differences}");
            else if (file.Shard.Count != shards.Length)
                faults.Add($"shard {file.Shard} in {file.Path} is from a split into {file.Shard.Count}, not {shards.Length}");
            else if (shards[file.Shard.Index - 1] is { } first)
                faults.Add($"shard {file.Shard} is given twice, in {first.Path} and {file.Path}");
            else
                shards[file.Shard.Index - 1] = file;
        }

        var study = new StoredStudy(usual.Settings, shards);
        return faults.Count == 0
            ? study
            : throw new InputException($"the shards do not match {usual.Path}:{List([.. faults, .. study.Gaps()])}");
    }

    /// <summary>Names each shard that is missing or unfinished, or returns null if the study is whole.</summary>
    public string? DescribeGaps() => Gaps() is { Count: > 0 } gaps ? List(gaps) : null;

    /// <summary>Reads the instances by fleet size and number, so that no sum depends on threads or shards.</summary>
    public IEnumerable<InstanceResult> Results()
    {
        for (int position = 0, total = (int)Settings.Total(); position < total; position++)
        {
            if (shards[position % shards.Length] is { } file && file.Has(position))
                yield return file.Read(position);
        }
    }

    private List<string> Gaps() =>
    [
        .. shards.Select((file, i) =>
            file is null ? $"shard {new Shard(i + 1, shards.Length)} is missing"
            : file.Saved < file.Size ? $"shard {file.Shard} in {file.Path} is unfinished, with {file.Saved} of {file.Size} instances"
            : null).OfType<string>(),
    ];

    private static string List(List<string> faults) => string.Concat(faults.Select(fault => $"\n  {fault}"));

    private static IEnumerable<string> Find(string path)
    {
        if (File.Exists(path))
            return [path];
        if (!Directory.Exists(path))
            throw new InputException("there is no such file or folder", path);
        string[] found = Directory.GetFiles(path, "results*.jsonl");
        return found.Length > 0
            ? found.Order(StringComparer.Ordinal)
            : throw new InputException("the folder holds no results*.jsonl", path);
    }
}
