using System.CommandLine;
using System.Globalization;

namespace BessGen.Studies.Commands;

/// <summary>The flags that every command takes, with one command's defaults.</summary>
public sealed class CommonOptions
{
    internal const string JsonFlag = "--json";

    /// <summary>What <c>--formulation</c> means when it is not given.</summary>
    public string Formulations { get; init; } = "all";

    /// <summary>What <c>--gap</c> means when it is not given.</summary>
    public double Gap { get; init; } = 1e-6;

    /// <summary>What <c>--time-limit</c> means when it is not given. Null is no limit.</summary>
    public double? TimeLimitSeconds { get; init; }

    /// <summary>What <c>--out</c> means when it is not given.</summary>
    public string Out { get; init; } = "out";

    /// <summary>False for a command that solves nothing, and so takes only <c>--out</c> and <c>--json</c>.</summary>
    public bool Solves { get; init; } = true;

    /// <summary>Adds the flags to a command, and sets what it does.</summary>
    /// <param name="command">The command, with its own flags.</param>
    /// <param name="action">Does the work, and returns an <see cref="ExitCode"/>.</param>
    /// <returns>The same command.</returns>
    public Command Bind(Command command, Func<RunContext, int> action)
    {
        var formulation = new Option<string[]>("--formulation")
        {
            HelpName = "A,B|all",
            Description = $"{string.Join(", ", Method.All)}, paper (its five) or all. [default: {Formulations}]",
        };
        var gap = Flags.Number(
            "--gap", "G",
            "The relative gap at which an exact answer counts as optimal. "
                + $"[default: {Gap.ToString("0.##e0", CultureInfo.InvariantCulture)}]",
            value => value is >= 0 and < 1, "from 0 to below 1");
        var timeLimit = Flags.Positive(
            "--time-limit", "SECONDS",
            "The most time for each solve. "
                + $"[default: {TimeLimitSeconds?.ToString(CultureInfo.InvariantCulture) ?? "none"}]");
        var solver = new Option<string>("--solver")
        {
            HelpName = "NAME",
            Description = "An OR-Tools solver, such as highs, glop, scip or pdlp. [default: the best for each model]",
        };
        var output = new Option<string>("--out")
        {
            HelpName = "DIR",
            Description = $"The folder for the report and the results. [default: {Out}]",
        };
        var json = new Option<bool>(JsonFlag)
        {
            Description = "Print one JSON document on standard output, and all else on standard error.",
        };

        Option[] options = Solves ? [formulation, gap, timeLimit, solver, output, json] : [output, json];
        foreach (var option in options)
            command.Add(option);

        command.SetAction(arguments =>
        {
            string names = arguments.GetValue(formulation) is { Length: > 0 } typed ? string.Join(',', typed) : Formulations;
            return action(new RunContext(arguments, arguments.GetValue(json))
            {
                Methods = Method.ParseList(names),
                NamedMethods = [.. Method.Named(names)],
                Gap = arguments.GetValue(gap) ?? Gap,
                IsGapGiven = arguments.GetValue(gap) is not null,
                // No timer runs longer than about 24 days, and a limit that long is as good as none.
                TimeLimit = (arguments.GetValue(timeLimit) ?? TimeLimitSeconds) is { } seconds and < int.MaxValue / 1000
                    ? TimeSpan.FromSeconds(Math.Max(seconds, 1e-6))
                    : null,
                Solver = arguments.GetValue(solver),
                OutputPath = CheckFolder(arguments.GetValue(output) ?? Out),
            });
        });
        return command;
    }

    // Said now, not after an hour of solving.
    private static string CheckFolder(string path)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new UsageException("--out needs the name of a folder.");

        string nearest = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
            nearest = parent;
        if (File.Exists(nearest))
            throw new UsageException($"--out: {nearest} is a file, not a folder.");
        try
        {
            File.Create(Path.Combine(nearest, $".{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"--out: nothing can be written in {nearest}. Name another folder.");
        }
        return path;
    }
}
