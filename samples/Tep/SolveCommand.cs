using System.CommandLine;
using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using Tep.Planning;

namespace Tep;

/// <summary>The <c>solve</c> command: one case, in each formulation.</summary>
public static class SolveCommand
{
    public static Command Create()
    {
        var command = new Command("solve", "Plan a case, or the built-in one, with each formulation, and write a report.");
        var flags = new CaseFlags(command);
        return new CommonOptions { Formulations = Defaults.Formulations, Out = "out/tep" }
            .Bind(command, run => Solve(flags.Read(run, builtIn: () => BuiltInCase.Create()), run));
    }

    private static int Solve(TepCase network, RunContext run)
    {
        // The duals of the buses' balances are the nodal prices.
        var options = run.SolveOptions;
        options.Duals = !network.InvestmentOnly;

        // Quadratic costs beside binaries would go to SCIP, which is far slower on a network.
        if (network.Generators.Any(generator => generator.Cost.Quadratic > 0))
            options.Solver ??= "highs";

        var tiny = BuiltInCase.Create(steps: 2, stepHours: 12) with { Lines = [] };
        var results = Comparison.Run(
            run,
            method => Expansion.Solve(network, method, options, run.Cancellation),
            warmUp: method => Expansion.Solve(tiny, method, options));
        return PlanReport.Finish(run, network, results);
    }
}
