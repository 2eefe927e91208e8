namespace BessGen.Studies.Tests.Runs;

public sealed class MergeTests : IDisposable
{
    private readonly ToyStudy toy = new();

    public void Dispose() => toy.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(11)] // More shards than instances.
    public void Merged_shards_equal_a_single_run(int shards)
    {
        var single = toy.Study(folder: "single");
        int solved = 0;
        for (int shard = 1; shard <= shards; shard++)
        {
            Assert.Equal(0, toy.Study($"--shard {shard}/{shards}").Code);
            Assert.InRange(toy.Solves.Count, 8 / shards, 8 / shards + 1);
            solved += toy.Solves.Count;
        }

        Assert.Equal(8, solved);
        Assert.Equal(single.RowsWithoutTimes, toy.Merge().RowsWithoutTimes);
        Assert.Equal(toy.SolvesWithoutTimes("single"), toy.SolvesWithoutTimes());
    }

    [Fact]
    public void Shards_may_be_in_folders_of_their_own()
    {
        toy.Study("--shard 1/2", "a");
        toy.Study("--shard 2/2", "b");

        Assert.True(toy.Merge(toy.In("b"), toy.In("a/results-1-of-2.jsonl")).Json.GetProperty("complete").GetBoolean());
    }

    [Fact]
    public void Missing_and_unfinished_shards_are_named()
    {
        toy.Study("--shard 1/4");
        toy.Study("--shard 3/4");
        string third = toy.In("results-3-of-4.jsonl");
        File.WriteAllLines(third, File.ReadAllLines(third)[..2]);

        toy.Merge().AssertRefused("shard 2/4 is missing", "shard 4/4 is missing", $"shard 3/4 in {third} is unfinished, with 1 of 2");
        Assert.False(File.Exists(toy.In("report.html")));

        var partial = toy.Merge("--partial");
        Assert.False(partial.Json.GetProperty("complete").GetBoolean());
        Assert.Equal(3, partial.Rows.Sum(row => row.GetProperty("instances").GetInt32()));
        Assert.Contains("3 of 8 instances", File.ReadAllText(toy.In("report.html")));
    }

    [Fact]
    public void The_shard_that_differs_from_the_rest_is_blamed()
    {
        toy.Study("--shard 1/3 --seed 5");
        toy.Study("--shard 2/3");
        toy.Study("--shard 3/3");

        toy.Merge("--partial").AssertRefused($"shard 1/3 in {toy.In("results-1-of-3.jsonl")} has --seed 5, not 1");
    }

    [Fact]
    public void Another_split_and_a_copy_are_named()
    {
        toy.Study("--shard 1/2");
        toy.Study("--shard 2/2");
        toy.Study("--shard 2/5");
        File.Copy(toy.In("results-1-of-2.jsonl"), toy.In("results-copy.jsonl"));

        toy.Merge().AssertRefused("is from a split into 5, not 2", "shard 1/2 is given twice");
    }

    [Fact]
    public void Results_of_another_problem_are_refused()
    {
        toy.Study();
        toy.Name = "other";

        toy.Merge().AssertRefused("results of the toy study");
        toy.Study().AssertRefused("the problem toy, not other");
    }

    [Fact]
    public void Nothing_to_merge_is_said()
    {
        toy.Merge().AssertRefused("holds no results");
        toy.Merge(toy.In("absent")).AssertRefused("no such file or folder");
    }
}
