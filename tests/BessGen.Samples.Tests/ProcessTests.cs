using System.Diagnostics;
using System.Globalization;

namespace BessGen.Samples.Tests;

/// <summary>What only a real process shows: native solvers' output, and signals.</summary>
public sealed class ProcessTests : Workspace
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Theory]
    [InlineData("Spt", "spt")]
    [InlineData("Arbitrage", "arbitrage")]
    public async Task Standard_output_is_one_JSON_document_and_nothing_else(string sample, string folder)
    {
        using var process = Start(sample, "--json");

        var run = (await Finish(process)).Exits(0);

        Assert.Equal(AllFormulations, run.Results.Select(result => result.Text("formulation")));
        Assert.True(File.Exists(Path.Combine(Root, "out", folder, "report.html")));
    }

    [UnixFact]
    public async Task A_long_solve_cannot_print_to_standard_output_and_a_signal_stops_it()
    {
        // A fleet's MIQP over a week takes far longer than this test waits.
        var random = new Random(1);
        string batteries = Write("b.csv", Enumerable.Range(0, 5).Select(i => $"{40 + i},20,15,15,0.8,0.8").Prepend(Header));
        string signal = Write("s.csv", Enumerable.Range(0, 168).Select(_ => Text(random.Next(-70, 20))));
        using var process = Start("Spt", "solve", "--json", "--batteries", batteries, "--signal", signal, "--formulation", "ExactMilp,SimpLp");
        await process.StandardError.ReadLineAsync().WaitAsync(Patience);
        await Task.Delay(TimeSpan.FromSeconds(2));

        // Whatever a native solver prints now must go where standard error goes.
        string? Target(int descriptor) => OperatingSystem.IsLinux() ? new FileInfo($"/proc/{process.Id}/fd/{descriptor}").LinkTarget : "unknown";
        var (output, error) = (Target(1), Target(2));

        // SIGTERM, because a test host started in the background passes SIGINT on as ignored.
        using var kill = Process.Start("sh", ["-c", "kill -TERM " + process.Id.ToString(CultureInfo.InvariantCulture)]);
        var run = (await Finish(process)).Exits(130);

        Assert.NotNull(error);
        Assert.Equal(error, output);
        Assert.All(run.Results, result => Assert.Equal("Cancelled", result.Text("stopReason")));
        Assert.False(File.Exists(Path.Combine(Root, "out", "spt", "result.json")));
    }

    private static async Task<Run> Finish(Process process)
    {
        try
        {
            string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()).WaitAsync(Patience);
            await process.WaitForExitAsync();
            return new Run(process.ExitCode, streams[0], streams[1]);
        }
        finally
        {
            process.Kill();
        }
    }

    private Process Start(string sample, params string[] args) =>
        Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [Path.Combine(AppContext.BaseDirectory, sample + ".dll"), .. args])
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    private sealed class UnixFactAttribute : FactAttribute
    {
        public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs POSIX signals." : null;
    }
}
