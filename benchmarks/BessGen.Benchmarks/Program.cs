using BessGen.Benchmarks;
using BessGen.Studies.Synthetic;

// The second argument is the number of instances for each row, and the third a folder of the paper's data.
int? count = args.Length > 1 && int.TryParse(args[1], out int given) && given > 0 ? given : null;
var solves = new SolveBenchmarks(args.Length > 2 ? StudyData.Read(args[2]) : StudyData.Synthetic(1));
switch (args.Length > 1 && count is null ? null : args.FirstOrDefault())
{
    case "build":
        ModelBuilderBuild.Benchmark.Compare();
        LinearSolverBuild.Benchmark.Compare();
        return 0;
    case "growth":
        ModelBuilderBuild.Benchmark.Grow();
        LinearSolverBuild.Benchmark.Grow();
        return 0;
    case "spt":
        solves.OneBatteryTracking(count ?? 100);
        return 0;
    case "fleet":
        solves.FleetTracking(count ?? 20);
        return 0;
    case "tep":
        solves.Expansion(count ?? 1);
        return 0;
    case "year":
        solves.YearOfTrading(count ?? 10);
        return 0;
    case "search":
        solves.SearchAgainstBinaries(count ?? 5);
        return 0;
    default:
        Console.Error.WriteLine("Usage: build | growth | (spt | fleet | tep | year | search) [INSTANCES [DATA_FOLDER]]");
        return 2;
}
