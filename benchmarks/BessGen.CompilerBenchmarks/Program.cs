using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using BessGen.CompilerBenchmarks;

switch (args)
{
    case ["generator"]:
        var job = Job.Default.WithWarmupCount(8).WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance);
        return BenchmarkRunner.Run<GeneratorRuns>(DefaultConfig.Instance.AddJob(job)).Reports.All(report => report.Success) ? 0 : 1;
    case ["share"]:
        await BuildShare.RunAsync(devices: 500, rounds: 3);
        return 0;
    case ["share", var first, var second]
        when int.TryParse(first, out int devices) && devices > 0 && int.TryParse(second, out int rounds) && rounds > 0:
        await BuildShare.RunAsync(devices, rounds);
        return 0;
    case ["lines"]:
        GeneratedLines.Run();
        return 0;
    default:
        Console.Error.WriteLine("Usage: generator | share [DEVICES ROUNDS] | lines");
        return 2;
}
