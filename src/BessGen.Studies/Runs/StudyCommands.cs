using System.CommandLine;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Runs;

/// <summary>The <c>study</c> and <c>merge</c> commands of a sample.</summary>
public static class StudyCommands
{
    /// <summary>Runs or resumes a study, or one shard of it.</summary>
    public static Command Study(StudyProblem problem)
    {
        var command = new Command("study", "Solve many random instances with each formulation, as the paper does. Run it again to resume.");
        var flags = new StudyFlags(problem);
        flags.AddTo(command);
        return new CommonOptions
        {
            Formulations = "paper",
            Gap = 1e-3,
            TimeLimitSeconds = problem.TimeLimitSeconds,
            Out = DefaultOut(problem),
        }.Bind(command, run => Study(problem, flags, run));
    }

    /// <summary>Writes the report of stored results, which may be in shards.</summary>
    public static Command Merge(StudyProblem problem)
    {
        var paths = new Argument<string[]>("results") { Description = "Results files, or folders of them. [default: the --out folder]" };
        var partial = new Option<bool>("--partial") { Description = "Report what is there, even if shards are missing or unfinished." };
        var command = new Command("merge", "Join the stored results of a study's shards into one report.") { paths, partial };
        return new CommonOptions { Solves = false, Out = DefaultOut(problem) }.Bind(command, run =>
            Merge(problem, run.Arguments.GetValue(paths) is { Length: > 0 } given ? given : [run.OutputPath], run.Get(partial), run));
    }

    private static string DefaultOut(StudyProblem problem) => Path.Combine("out", $"{problem.Name}-study");

    private static int Study(StudyProblem problem, StudyFlags flags, RunContext run)
    {
        var shard = flags.Shard(run);
        var (settings, data) = flags.Read(run);
        string path = Path.Combine(run.OutputPath, shard.FileName);
        run.Say($"{problem.Title}: {StudyWords.Describe(settings)}");

        var progress = new StudyProgress(run.Error, isTerminal: ReferenceEquals(run.Error, Console.Error) && !Console.IsErrorRedirected);
        new StudyRunner(problem, data, settings).Run(path, shard, flags.Threads(run), progress, run.Cancellation);

        var study = StoredStudy.Open(path);
        if (study.Saved < shard.Size(settings))
        {
            run.Say($"{study.Saved} of {shard.Size(settings)} instances are saved in {path}. Run the same command to resume.");
            throw new OperationCanceledException(run.Cancellation);
        }

        // Shards may share a folder, so only a whole study writes a report.
        return Finish(
            new StudySummary(problem, study), run,
            shard.Count == 1 ? null : $"Shard {shard} is saved in {path}. Run `merge` once all {shard.Count} are.");
    }

    private static int Merge(StudyProblem problem, string[] paths, bool partial, RunContext run)
    {
        var study = StoredStudy.Open(paths);
        if (study.Settings.Problem != problem.Name)
            throw new InputException($"these are results of the {study.Settings.Problem} study, not of {problem.Name}", paths[0]);
        if (study.DescribeGaps() is { } gaps && !partial)
            throw new InputException($"the study is not whole. Run these shards, or give --partial:{gaps}");

        run.Say($"{problem.Title}: {StudyWords.Describe(study.Settings)}");
        return Finish(new StudySummary(problem, study), run, insteadOfReport: null);
    }

    private static int Finish(StudySummary summary, RunContext run, string? insteadOfReport)
    {
        run.Show(StudyTables.Whole(summary));
        foreach (string warning in StudyWords.Warnings(summary))
            run.Say(warning);

        if (insteadOfReport is null)
        {
            using var folder = new OutputFolder(run.OutputPath);
            StudyPage.Create(summary).Save(folder.Stage("report.html"));
            StudyFiles.Write(summary, folder);
            folder.Commit();
            run.Say($"Wrote {string.Join(", ", folder.Names)} in {run.OutputPath}");
        }
        else
        {
            run.Say(insteadOfReport);
        }

        run.PrintJson(json => StudyFiles.WriteJson(summary, json));
        return summary.Rows.Count > 0 && summary.Rows.All(row => row.WithSolution == 0 && row.TimeLimited == 0)
            ? ExitCode.NoSolution
            : ExitCode.Solved;
    }
}
