using System.CommandLine;
using System.Globalization;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Synthetic;

namespace BessGen.Studies.Runs;

/// <summary>The flags of <c>study</c>, and the settings that they make.</summary>
internal sealed class StudyFlags(StudyProblem problem)
{
    private const int DefaultInstances = 100, DefaultSeed = 1, MaxDays = 10_000, MaxThreads = 4096;
    private const string DefaultFleet = "1-5";

    private readonly Option<string> data = new("--data")
    {
        HelpName = "DIR",
        Description = "A folder with the paper's three files. [default: synthetic data made from the seed]",
    };
    private readonly Option<string> fleet = new("--fleet")
    {
        HelpName = "1-5",
        Description = $"The numbers of batteries, such as 3, 1-5 or 1,2,10. [default: {DefaultFleet}]",
    };
    private readonly Option<string> shard = new("--shard")
    {
        HelpName = "I/N",
        Description = "Run only part I of N, counted from 1. `merge` joins the parts.",
    };
    private readonly Option<double?> instances = Whole(
        "--instances", 1, StudySettings.MaxTotal,
        $"The instances for each fleet size. [default: {DefaultInstances}]");
    private readonly Option<double?> seed = Whole("--seed", 0, int.MaxValue, $"Decides the instances. [default: {DefaultSeed}]");
    private readonly Option<double?> days = Whole("--days", 1, MaxDays, $"The typical days in an instance. [default: {problem.Days}]");
    private readonly Option<double?> threads = Whole(
        "--threads", 1, MaxThreads, "How many instances to solve at once. [default: one for each core]");

    public void AddTo(Command command)
    {
        Option[] options = [data, instances, fleet, seed, .. problem.Days is null ? [] : new[] { days }, threads, shard];
        foreach (var option in options)
            command.Add(option);
    }

    public int Threads(RunContext run) => (int?)run.Get(threads) ?? Environment.ProcessorCount;

    public Shard Shard(RunContext run) => run.Get(shard) is { } text ? Runs.Shard.Parse(text) : Runs.Shard.Whole;

    public (StudySettings Settings, StudyData Data) Read(RunContext run)
    {
        int seedValue = (int?)run.Get(seed) ?? DefaultSeed;
        int[] fleets = ParseFleets(run.Get(fleet) ?? DefaultFleet);
        var studyData = run.Get(data) is { } folder ? StudyData.Read(folder) : StudyData.Synthetic(seedValue);
        var settings = new StudySettings
        {
            Problem = problem.Name,
            Seed = seedValue,
            Instances = (int?)run.Get(instances) ?? DefaultInstances,
            Fleets = fleets,
            Formulations = [.. run.Methods.Select(method => method.Name)],
            Gap = run.Gap,
            TimeLimitSeconds = run.TimeLimit?.TotalSeconds,
            Solver = run.Solver,
            Days = problem.Days is null ? null : (int?)run.Get(days) ?? problem.Days,
            Data = studyData.Source,
            DataHash = studyData.Hash(),
        };

        if (fleets[^1] > studyData.Batteries.Count)
            throw new UsageException($"--fleet asks for {fleets[^1]} batteries, but the data has only {studyData.Batteries.Count}.");
        if (settings.Total() > StudySettings.MaxTotal)
        {
            throw new UsageException(
                $"--instances and --fleet ask for {settings.Total()} instances, "
                + $"but the limit is {StudySettings.MaxTotal}.");
        }

        return (settings, studyData);
    }

    private static int[] ParseFleets(string text)
    {
        var refusal = new UsageException($"--fleet needs sizes from 1 to {Limits.MaxDevices}, such as 3, 1-5 or 1,2,10, not \"{text}\".");
        int Size(string part) =>
            int.TryParse(part, CultureInfo.InvariantCulture, out int size) && size >= 1 && size <= Limits.MaxDevices
                ? size
                : throw refusal;

        return [.. text.Split(',').SelectMany(part => part.Split('-') switch
        {
            [var only] => [Size(only)],
            [var from, var to] when Size(from) <= Size(to) => Enumerable.Range(Size(from), Size(to) - Size(from) + 1),
            _ => throw refusal,
        }).Distinct().Order()];
    }

    private static Option<double?> Whole(string name, int least, int most, string description) =>
        Flags.Number(
            name, "N", description,
            value => double.IsInteger(value) && value >= least && value <= most,
            $"that is whole and from {least} to {most}");
}
