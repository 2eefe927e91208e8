using System.CommandLine;
using BessGen.Studies.Commands;
using BessGen.Studies.Networks;
using BessGen.Studies.Runs;
using Tep;
using Tep.Study;

var root = new RootCommand("Transmission expansion planning: what to build on a DC network with batteries.")
{
    SolveCommand.Create(),
    CaseCommands.Convert(),
    StudyCommands.Study(ExpansionStudy.Problem),
    StudyCommands.Merge(ExpansionStudy.Problem),
};
return CommandLineApp.Run(root, args);
