using System.Text;

namespace BessGen.Studies.Tests.Runs;

public sealed class ResumeTests : IDisposable
{
    private readonly ToyStudy toy = new();

    public void Dispose() => toy.Dispose();

    [Fact]
    public void Any_number_of_threads_gives_the_same_results()
    {
        var one = toy.Study("--instances 30 --threads 1", "one");
        var many = toy.Study("--instances 30 --threads 7", "many");

        Assert.Equal(61, toy.SolvesWithoutTimes("one").Length);
        Assert.Equal(toy.SolvesWithoutTimes("one"), toy.SolvesWithoutTimes("many"));
        Assert.Equal(one.RowsWithoutTimes, many.RowsWithoutTimes);
    }

    [Fact]
    public void Threads_solve_at_the_same_time()
    {
        using var together = new Barrier(4);
        toy.Solve = (_, _) => ToyStudy.Solved(together.SignalAndWait(TimeSpan.FromSeconds(30)) ? 1 : 0);

        Assert.All(toy.Study("--threads 4").Rows, row => Assert.Equal(1, row.GetProperty("cost").GetDouble()));
    }

    [Fact]
    public void Each_instance_is_on_disk_before_the_next_begins()
    {
        var saved = new List<int>();
        toy.Solve = (_, _) =>
        {
            saved.Add(BessGen.Studies.Runs.ResultsFile.Open(toy.Results).Saved);
            return ToyStudy.Solved(1);
        };

        toy.Study();

        Assert.Equal([0, 1, 2, 3, 4, 5, 6, 7], saved);
    }

    [Fact]
    public void A_file_cut_off_anywhere_resumes_to_the_same_results()
    {
        toy.Study("--instances 2");
        byte[] whole = File.ReadAllBytes(toy.Results);
        string[] expected = toy.SolvesWithoutTimes();
        int[] ends = [.. Enumerable.Range(0, whole.Length).Where(i => whole[i] == '\n')];

        foreach (int length in ends.SelectMany(end => new[] { end - 40, end - 1, end, end + 1 }).Where(length => length >= ends[0]))
        {
            File.WriteAllBytes(toy.Results, whole[..length]);

            Assert.Equal(0, toy.Study("--instances 2").Code);
            Assert.Equal(ends.Count(end => end > length), toy.Solves.Count);
            Assert.Equal(expected, toy.SolvesWithoutTimes());
        }
    }

    [Fact]
    public void An_interrupted_solve_is_not_saved_and_is_redone()
    {
        using var interrupt = new CancellationTokenSource();
        toy.Solve = (key, _) =>
        {
            if (key is not { Fleet: 2, Number: 2 } || interrupt.IsCancellationRequested)
                return ToyStudy.Solved(1);
            interrupt.Cancel();
            return new(SolutionStatus.Feasible, StopReason.Cancelled, 99, 0, []);
        };

        var first = toy.Study(cancellation: interrupt.Token);
        Assert.Equal(130, first.Code);
        Assert.Contains("3 of 8 instances are saved", first.Error);
        Assert.False(File.Exists(toy.In("report.html")));

        var second = toy.Study();
        Assert.Equal(5, toy.Solves.Count);
        Assert.All(second.Rows, row => Assert.Equal(1, row.GetProperty("cost").GetDouble()));
    }

    [Fact]
    public void A_solve_that_cannot_be_interrupted_is_left_behind()
    {
        using var interrupt = new CancellationTokenSource();
        var released = new TaskCompletionSource();
        toy.Solve = (_, _) =>
        {
            interrupt.Cancel();
            return ToyStudy.Solved(released.Task.Wait(TimeSpan.FromMinutes(1)) ? 1 : 0);
        };

        var run = toy.Study(cancellation: interrupt.Token);
        released.SetResult();

        Assert.Equal(130, run.Code);
        Assert.Contains("0 of 8 instances are saved", run.Error);
    }

    [Fact]
    public void A_failing_solve_keeps_what_was_saved()
    {
        toy.Solve = (key, _) => key.Number < 3 ? ToyStudy.Solved(1) : throw new InvalidOperationException("broken");

        Assert.Equal("broken", Assert.Throws<InvalidOperationException>(() => toy.Study()).Message);
        Assert.Equal(1 + 4, File.ReadLines(toy.Results).Count());
    }

    [Theory]
    [InlineData("--seed 2", "--seed 1, not 2")]
    [InlineData("--instances 5", "--instances 4, not 5")]
    [InlineData("--fleet 1-3", "--fleet 1,2, not 1,2,3")]
    [InlineData("--formulation SimpLp", "--formulation ExactMilp, not SimpLp")]
    [InlineData("--gap 0.01", "--gap 0.001, not 0.01")]
    [InlineData("--time-limit 5", "--time-limit unset, not 5")]
    [InlineData("--solver scip", "--solver unset, not scip")]
    public void Other_settings_are_refused_and_nothing_is_lost(string flags, string cause)
    {
        toy.Study();
        byte[] before = File.ReadAllBytes(toy.Results);

        toy.Study(flags).AssertRefused(cause);
        Assert.Equal(before, File.ReadAllBytes(toy.Results));
    }

    [Fact]
    public void Data_may_move_but_not_change()
    {
        void WriteData(string folder, int maxEnergy)
        {
            Directory.CreateDirectory(toy.In(folder));
            File.WriteAllText(toy.In($"{folder}/ESS_data_SPTP.csv"), $"PcMax,PdMax,eta_c,eta_d,Emax,Emin,E0\n10,10,0.9,0.9,{maxEnergy},0,20\n10,10,0.9,0.9,40,0,20\n");
            File.WriteAllLines(toy.In($"{folder}/demand_profile.csv"), ["hour,value", .. Enumerable.Range(1, 24).Select(hour => $"{hour},7")]);
            File.WriteAllText(toy.In($"{folder}/PV_and_Wind_data_scenarios.csv"), $"Day,Month,Year,Source,Power\n2020,1,1,WG,\"[{string.Join(", ", Enumerable.Repeat("0.5", 24))}]\"\n");
        }

        WriteData("a", 50);
        WriteData("moved", 50);
        WriteData("changed", 51);

        Assert.Equal(0, toy.Study($"--data {toy.In("a")}").Code);
        Assert.Equal(0, toy.Study($"--data {toy.In("moved")}").Code);
        toy.Study($"--data {toy.In("changed")}").AssertRefused("the data of folder a", "not of folder changed");
        toy.Study($"--data {toy.In("a")} --fleet 3").AssertRefused("the data has only 2");
    }

    [Fact]
    public void A_second_run_on_the_same_file_is_refused()
    {
        var second = new Lazy<ToyRun>(() => toy.Study());
        toy.Solve = (_, _) => ToyStudy.Solved(second.Value.Code);

        Assert.Equal(0, toy.Study().Code);
        second.Value.AssertRefused("another run is writing");
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "line 1", "format version 2")]
    [InlineData("bessgen-study", "other", "line 1", "not the header")]
    [InlineData("\"fleets\":[1,2]", "\"fleets\":null", "line 1", "a setting is empty")]
    [InlineData("{\"fleet\":2,\"instance\":1,", "{\"fleet\":2,\"inst", "line 3", "not one whole JSON object")]
    [InlineData("\"timeLimited\":false", "\"timeLimited\":0", "line 2", "$.solves[0].timeLimited")]
    [InlineData("{\"fleet\":2,\"instance\":1,", "{\"fleet\":1,\"instance\":1,", "line 3", "twice")]
    [InlineData("{\"fleet\":2,\"instance\":1,", "{\"fleet\":9,\"instance\":1,", "line 3", "not in this study")]
    [InlineData("\"formulation\":\"ExactMilp\"", "\"formulation\":\"SimpLp\"", "line 2", "one solve for each")]
    [InlineData("\"status\":\"Optimal\"", "\"status\":\"Infeasible\"", "line 2", "do not fit its status")]
    public void A_damaged_file_is_refused_by_line_and_left_alone(string sound, string damaged, string line, string cause)
    {
        toy.Study();
        string text = File.ReadAllText(toy.Results).Replace(sound, damaged);
        File.WriteAllText(toy.Results, text);

        toy.Study().AssertRefused(line, cause);
        Assert.Equal(text, File.ReadAllText(toy.Results));
    }

    [Fact]
    public void A_file_that_went_through_Windows_still_resumes()
    {
        toy.Study();
        string[] expected = toy.SolvesWithoutTimes();
        File.WriteAllText(toy.Results, string.Join("\r\n\r\n", File.ReadAllLines(toy.Results)[..4]) + "\r\n", new UTF8Encoding(encoderShouldEmitUTF8Identifier: true));

        Assert.Equal(0, toy.Study().Code);
        Assert.Equal(5, toy.Solves.Count);
        Assert.Equal(expected, toy.SolvesWithoutTimes());
    }

    [Theory]
    [InlineData("--fleet", "0")]
    [InlineData("--fleet", "3-1")]
    [InlineData("--fleet", "1-2000000000")]
    [InlineData("--instances", "0")]
    [InlineData("--instances", "2.5")]
    [InlineData("--instances", "9000000")]
    [InlineData("--threads", "0")]
    [InlineData("--shard", "0/3")]
    [InlineData("--shard", "4/3")]
    [InlineData("--shard", "2")]
    public void A_bad_flag_is_named(string flag, string value)
    {
        toy.Study($"{flag} {value}").AssertRefused(flag);
        Assert.Empty(Directory.GetFiles(toy.Folder));
    }
}
