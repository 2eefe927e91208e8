using System.Collections.Concurrent;
using System.CommandLine;
using System.Text.Json;
using BessGen.Studies.Commands;
using BessGen.Studies.Runs;

namespace BessGen.Studies.Tests.Runs;

/// <summary>A study in a temporary folder, whose "solves" are a formula so that every figure can be worked out by hand.</summary>
internal sealed class ToyStudy : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("bessgen-").FullName;

    public string Results => In("results.jsonl");

    public string Name { get; set; } = "toy";

    public Func<InstanceKey, Method, Outcome> Solve { get; set; } = (key, _) => Solved(key.NewRandom().Uniform(1, 2));

    /// <summary>The instances solved by the last command, without its warm-up.</summary>
    public ConcurrentQueue<InstanceKey> Solves { get; } = [];

    public static Outcome Solved(double objective) => new(SolutionStatus.Optimal, StopReason.None, objective, objective, []);

    public string In(string name) => Path.Combine(Folder, name);

    public ToyRun Study(string flags = "", string folder = "", CancellationToken cancellation = default)
    {
        string[] given = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        (string Flag, string Value)[] usual = [("--instances", "4"), ("--fleet", "1-2"), ("--formulation", "ExactMilp"), ("--threads", "1")];
        return Run(["study", .. given, .. usual.Where(pair => !given.Contains(pair.Flag)).SelectMany(pair => new[] { pair.Flag, pair.Value }), "--out", In(folder)], cancellation);
    }

    public ToyRun Merge(params string[] arguments) => Run(["merge", .. arguments, "--out", Folder], CancellationToken.None);

    /// <summary>The lines of solves.csv without their last column, the time.</summary>
    public string[] SolvesWithoutTimes(string folder = "") => [.. File.ReadLines(In(Path.Combine(folder, "solves.csv"))).Select(line => line[..line.LastIndexOf(',')])];

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private ToyRun Run(string[] arguments, CancellationToken cancellation)
    {
        int caller = Environment.CurrentManagedThreadId;
        var problem = new StudyProblem
        {
            Name = Name,
            Title = "Toy",
            Description = "A formula.",
            Draw = (_, key) => (method, _, _) =>
            {
                if (Environment.CurrentManagedThreadId == caller)
                    return Solved(1);
                Solves.Enqueue(key);
                return Solve(key, method);
            },
            Score = new("cost", "cost", outcome => outcome.Objective!.Value),
            Paper = new PaperTable("Table I", "").With(PaperTable.SimultaneousShare, 0.01m, (Formulation.SimpLp, [40.42m])),
        };

        Solves.Clear();
        using StringWriter output = new(), error = new();
        int code = CommandLineApp.Run(new RootCommand { StudyCommands.Study(problem), StudyCommands.Merge(problem) }, [.. arguments, "--json"], output, error, cancellation);
        return new(code, JsonSerializer.Deserialize<JsonElement>(output.ToString()), error.ToString());
    }
}

internal sealed record ToyRun(int Code, JsonElement Json, string Error)
{
    public JsonElement[] Rows => [.. Json.GetProperty("rows").EnumerateArray()];

    public string[] RowsWithoutTimes => [.. Rows.SelectMany(row => row.EnumerateObject()).Where(figure => figure.Name is not ("seconds" or "maxSeconds")).Select(figure => figure.ToString())];

    public void AssertRefused(params string[] words)
    {
        Assert.Equal(2, Code);
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}
