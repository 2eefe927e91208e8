using System.CommandLine;
using BessGen.Studies.Commands;
using BessGen.Studies.Runs;
using Spt;
using Spt.Study;

var root = new RootCommand("Set-point tracking: a fleet of batteries follows a power signal.")
{
    SolveCommand.Create(),
    StudyCommands.Study(TrackingStudy.Problem),
    StudyCommands.Merge(TrackingStudy.Problem),
};
return CommandLineApp.Run(root, args);
