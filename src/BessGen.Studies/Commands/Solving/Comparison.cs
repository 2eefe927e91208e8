using System.Text.Json;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Commands;

/// <summary>The steps of a <c>solve</c> command: run each method on one problem, show the results, and save them.</summary>
public static class Comparison
{
    private const string PartialFolder = "partial";

    /// <summary>Runs and times each of the run's methods.</summary>
    /// <param name="run">The methods and the cancellation.</param>
    /// <param name="solve">
    /// Builds and solves the model. It is called again where compiling code took a noticeable share of its time.
    /// </param>
    /// <param name="warmUp">Solves a tiny problem, so that the times leave out compiling code and loading the solvers.</param>
    /// <exception cref="BessException">A method that was asked for by name refuses the problem, or all of them do.</exception>
    public static IReadOnlyList<MethodResult> Run(RunContext run, Func<Method, Outcome> solve, Action<Method>? warmUp = null)
    {
        var results = new List<MethodResult>();
        foreach (var method in run.Methods)
        {
            if (run.Cancellation.IsCancellationRequested)
            {
                results.Add(new(
                    method, Outcome.None(SolutionStatus.NotSolved, StopReason.Cancelled), null,
                    "The run was interrupted before its turn."));
                continue;
            }

            using var status = new StatusLine(run.Console, $"Solving {method} ({results.Count + 1} of {run.Methods.Count})");
            try
            {
                warmUp?.Invoke(method);
                var (outcome, seconds) = TimedSolve.Run(() => solve(method), run.Cancellation);
                string message = string.Join(' ', new[] { Explain(method, outcome), Cause(outcome), Shortfalls(outcome) }.OfType<string>());
                results.Add(new(method, outcome, seconds, message == "" ? null : message));
            }
            catch (InfeasibleDeviceException e)
            {
                results.Add(new(method, Outcome.None(SolutionStatus.Infeasible), null, e.Message));
            }
            catch (BessException e) when (!run.NamedMethods.Contains(method)
                && (method != run.Methods[^1] || results.Any(result => result.Outcome is not null)))
            {
                results.Add(new(method, null, null, e.Message));
            }
        }
        return results;
    }

    /// <summary>
    /// The outcome to measure the others against: the first exact one that finished, or else the one nearest to its
    /// bound.
    /// </summary>
    public static MethodResult? Reference(IReadOnlyList<MethodResult> results) => results
        .Where(result => result.Method.IsExact && result.Solved is not null)
        .MinBy(result => result.Solved!.StopReason == StopReason.None ? -1
            : Math.Abs(result.Solved.Objective - result.Solved.Bound ?? double.PositiveInfinity));

    /// <summary>
    /// A row for each method: its status, the given columns, its simultaneous steps, whether it is realizable, and
    /// its time.
    /// </summary>
    public static Table Table(IReadOnlyList<MethodResult> results, params (string Header, Func<Outcome, Cell> Value)[] columns)
    {
        columns =
        [
            .. columns,
            ("Simultaneous steps", outcome => ((Cell)outcome.SimultaneousSteps).WarnIf(outcome.SimultaneousSteps > 0)),
            ("Realizable", outcome => Cell.YesNo(outcome.IsRealizable)),
        ];
        var table = new Table(["Formulation", "Status", .. columns.Select(column => column.Header), "Time"]);
        foreach (var result in results)
        {
            var cells = columns.Select(column => result.Solved is { } outcome ? column.Value(outcome) : Cell.Empty);
            table.Add([result.Method.Name, ((Cell)result.Status).WarnIf(result.Solved is null), .. cells, Cell.Seconds(result.Seconds)]);
        }
        return table;
    }

    /// <summary>Each message of the results once, after the names of the methods it is about.</summary>
    public static IEnumerable<string> Messages(IReadOnlyList<MethodResult> results) => results
        .Where(result => result.Message is not null)
        .GroupBy(result => result.Message, result => result.Method)
        .Select(group => $"{string.Join(", ", group)}: {group.Key}");

    /// <summary>
    /// Prints the messages, saves result.json and the command's own files, and prints the JSON if it was asked for.
    /// A run that failed or was interrupted saves what it has in the subfolder "partial", and so replaces no good result.
    /// </summary>
    /// <param name="run">Where to write.</param>
    /// <param name="results">What <see cref="Run"/> returned.</param>
    /// <param name="writeFiles">Stages the command's files. It is called only if some method has a solution.</param>
    /// <param name="rootKeys">Writes the command's own keys at the top of the JSON.</param>
    /// <param name="resultKeys">Writes the command's own keys for each result that has a solution.</param>
    /// <returns>An <see cref="ExitCode"/>.</returns>
    public static int Finish(
        RunContext run, IReadOnlyList<MethodResult> results, Action<OutputFolder> writeFiles,
        Action<Utf8JsonWriter>? rootKeys = null, Action<Utf8JsonWriter, Outcome>? resultKeys = null)
    {
        void Document(Utf8JsonWriter json)
        {
            rootKeys?.Invoke(json);
            ResultsJson.Write(json, results, resultKeys);
        }

        foreach (string message in Messages(results))
            run.Error.WriteLine(SafeText.Printable(message));

        int code = CodeFor(run, results);
        if (results.Any(result => result.Solved is not null))
        {
            string path = code == ExitCode.Solved ? run.OutputPath : Path.Combine(run.OutputPath, PartialFolder);
            using var folder = new OutputFolder(path);
            writeFiles(folder);
            folder.WriteJson("result.json", Document);
            folder.Commit();
            run.Say($"Wrote {string.Join(", ", folder.Names)} to {Path.GetFullPath(path)}");
        }

        run.PrintJson(Document);
        return code;
    }

    private static int CodeFor(RunContext run, IReadOnlyList<MethodResult> results)
    {
        if (results.Any(result => result.Outcome?.StopReason == StopReason.Cancelled))
            return ExitCode.Interrupted;

        // Where a restrictive LP that came with "all" is infeasible, the problem may still be solved.
        bool IsExcused(MethodResult result) => !run.NamedMethods.Contains(result.Method)
            && (result.Outcome is null || (result.Method.IsRestrictive && result.Outcome.Status == SolutionStatus.Infeasible));
        bool solved = results.Any(result => result.Solved is not null)
            && results.All(result => result.Solved is not null || IsExcused(result));
        return solved ? ExitCode.Solved : ExitCode.NoSolution;
    }

    private static string? Explain(Method method, Outcome outcome)
    {
        string? stopped = outcome.StopReason switch
        {
            StopReason.TimeLimit => "The time limit was reached",
            StopReason.Cancelled => "The run was interrupted",
            StopReason.SolverFailed => "The solver failed",
            _ => null,
        };
        return outcome.Status switch
        {
            SolutionStatus.Infeasible when method.IsRestrictive =>
                "The model is infeasible. It cuts off some real schedules, so the problem may still have a solution.",
            SolutionStatus.Infeasible => "The problem is infeasible.",
            SolutionStatus.Unbounded => "The problem is unbounded.",
            SolutionStatus.NotSolved => $"{stopped ?? "The solver stopped"} before a solution was found.",
            SolutionStatus.Feasible when stopped is not null => $"{stopped} before the solution was proven optimal."
                + (outcome.Bound is { } bound
                    ? $" Its objective is {Cell.Number(outcome.Objective)}, and the bound is {Cell.Number(bound)}."
                    : ""),
            _ => null,
        };
    }

    private static string? Cause(Outcome outcome) => outcome.Reason is { } reason ? $"The cause: {reason.TrimEnd('.')}." : null;

    private static string? Shortfalls(Outcome outcome)
    {
        var all = outcome.Schedules
            .Zip(outcome.Audits, (schedule, audit) => audit.Shortfalls.Select(each => (schedule.Name, Shortfall: each)))
            .SelectMany(each => each).ToList();
        if (all.Count == 0)
            return null;

        var (name, worst) = all.MaxBy(each => each.Shortfall.Amount);
        return $"Under BestEffort, limits gave way {Numbers.Count(all.Count, "time")}. At worst, for {name}, {worst}.";
    }
}
