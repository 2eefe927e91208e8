using System.CommandLine;
using BessGen.Studies.Commands;
using Spt;

var root = new RootCommand("Set-point tracking: a fleet of batteries follows a power signal.")
{
    SolveCommand.Create(),
};
return CommandLineApp.Run(root, args);
