using System.Globalization;
using BessGen.Studies.Commands;

namespace BessGen.Studies.Runs;

/// <summary>One of a study's equal parts, counted from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    public static Shard Whole => new(1, 1);

    public bool IsValid => Index >= 1 && Index <= Count && Count <= MaxCount;

    /// <summary>Each shard has a file of its own, so that all can share a folder.</summary>
    public string FileName => Count == 1 ? "results.jsonl" : $"results-{Index}-of-{Count}.jsonl";

    public static Shard Parse(string text) =>
        text.Split('/') is [var index, var count]
        && int.TryParse(index, CultureInfo.InvariantCulture, out int i)
        && int.TryParse(count, CultureInfo.InvariantCulture, out int n)
        && new Shard(i, n) is { IsValid: true } shard
            ? shard
            : throw new UsageException($"--shard is \"{text}\", but must be I/N with I from 1 to N and N at most {MaxCount}, such as 2/8");

    /// <summary>Instances are dealt in turn, so each shard gets as many of every fleet size as the others, give or take one.</summary>
    public bool Owns(int position) => position % Count == Index - 1;

    public int Size(StudySettings settings) => (int)((settings.Total() - Index + Count) / Count);

    public override string ToString() => $"{Index}/{Count}";
}
