using System.CommandLine;
using BessGen.Studies.Commands;
using Tep.Cases;
using Tep.Planning;
using Tep.Report;

namespace Tep;

/// <summary>The <c>solve</c> command: one case, in each formulation.</summary>
public static class SolveCommand
{
    public static Command Create()
    {
        var file = new Option<string>("--case") { HelpName = "FILE", Description = "The case, as JSON. [default: a built-in case]" };
        var encoding = new Option<string>("--encoding") { HelpName = "NAME", Description = "The code page of a case that is not Unicode, such as windows-1251." };
        var command = new Command("solve", "Plan one case with each formulation, and write a report.") { file, encoding };
        return new CommonOptions { Formulations = Defaults.Formulations, Out = "out/tep" }
            .Bind(command, run => Solve(run.Get(file) is { } path ? CaseFile.Read(path, run.Get(encoding)) : BuiltInCase.Create(), run));
    }

    private static int Solve(TepCase network, RunContext run)
    {
        run.Say(PlanPage.Describe(network));
        var results = Comparison.Run(
            run,
            method => Expansion.Solve(network, method, run.SolveOptions, run.Cancellation),
            warmUp: method => Expansion.Solve(BuiltInCase.Create(steps: 2, stepHours: 12) with { Lines = [] }, method, run.SolveOptions));

        var comparison = PlanTables.Compare(results);
        run.Show(comparison);
        return Comparison.Finish(
            run,
            results,
            writeFiles: folder =>
            {
                PlanPage.Create(network, results, comparison).Save(folder.Stage("report.html"));
                PlanFiles.WriteCsv(folder, results);
            },
            rootKeys: json => json.WriteNumber("stepHours", network.Grid.Hours(0)),
            resultKeys: (json, outcome) => PlanFiles.WriteJson(json, Expansion.PlanOf(outcome)));
    }
}
