using System.CommandLine;
using Arbitrage;
using BessGen.Studies.Commands;

var root = new RootCommand("Arbitrage: batteries buy energy when it is cheap, and sell it when it is dear.")
{
    SolveCommand.Create(),
};
return CommandLineApp.Run(root, args);
