using System.CommandLine;
using BessGen;
using BessGen.Studies.Commands;
using BessGen.Studies.Reports;

namespace Arbitrage;

/// <summary>The <c>solve</c> command: one series of prices, in each formulation.</summary>
public sealed class SolveCommand
{
    private readonly Option<double?> window = Flags.Positive("--window", "HOURS", "Roll the horizon, keeping so many hours of each plan. [default: one plan for all prices]");
    private readonly Option<double?> lookAhead = NotNegative("--look-ahead", "HOURS", "The hours that each plan sees beyond its window. [default: as many as the window]");
    private readonly Option<double?> connection = Flags.Positive("--connection", "LIMIT", "The most net power that the whole fleet may sell or buy. [default: no limit]");
    private readonly Option<double?> throughputCost = NotNegative("--throughput-cost", "COST", "The wear for each unit of energy taken out of a store. [default: 0]");
    private readonly Option<double?> energyCost = NotNegative("--energy-cost", "COST", "The daily cost of a unit of sized energy capacity. [default: 0]");
    private readonly Option<double?> powerCost = NotNegative("--power-cost", "COST", "The daily cost of a unit of each sized rating. [default: 0]");

    private SolveCommand()
    {
    }

    public static Command Create() => new SolveCommand().Build();

    private static Option<double?> NotNegative(string name, string value, string description) =>
        Flags.Number(name, value, description, number => number >= 0, "of at least 0");

    private Command Build()
    {
        var command = new Command("solve", "Trade with each formulation, and compare the profits. Without files, solve a built-in day.");
        var files = new InputFlags(command, "--prices", "A CSV or xlsx file with the price of a unit of energy in each step.");
        foreach (var option in new[] { window, lookAhead, connection, throughputCost, energyCost, powerCost })
            command.Add(option);
        var common = new CommonOptions { Formulations = Defaults.Formulations, Out = "out/arbitrage" };
        return common.Bind(command, run => Solve(run, files.Read(run, Defaults.StepMinutes, BuiltIn.Instance)));
    }

    private int Solve(RunContext run, Inputs inputs)
    {
        var fleet = inputs.Batteries.Select(row => new Battery(row)).ToList();
        var market = ReadMarket(run, inputs, fleet);
        var rolling = ReadRolling(run);

        var results = Comparison.Run(
            run,
            method => rolling is null
                ? Trading.Solve(fleet, market, method, run.SolveOptions, run.Cancellation)
                : rolling.Solve(fleet, market, method, run.SolveOptions, run.Cancellation),
            warmUp: method => Trading.WarmUp(method, run.SolveOptions));
        results = [.. results.Select(result => BlameConnection(result, market))];

        var report = new Report(run, inputs, market, rolling, results);
        if (report.Foresight is { } foresight)
            run.Say(foresight);
        if (report.Connection is { } connected)
            run.Say(connected);
        run.Show(report.Table);
        return Comparison.Finish(run, results, report.Save, report.WriteInputs, report.WriteResult);
    }

    // Add has found each battery able to keep its limits by itself, or the result would have no time.
    private static MethodResult BlameConnection(MethodResult result, Market market) =>
        result is { Outcome.Status: SolutionStatus.Infeasible, Seconds: not null } && market.Connection is { } limit
            ? result with { Message = $"{result.Message} The batteries may need more than --connection {Numbers.Brief(limit)} to keep their limits and reach their targets." }
            : result;

    private Market ReadMarket(RunContext run, Inputs inputs, List<Battery> fleet)
    {
        if (run.Get(energyCost) is not null && fleet.All(battery => battery.SizeEnergyFrom is null))
            throw new UsageException($"{energyCost.Name} prices a sized capacity, but no battery has SizeEnergyFrom.");
        if (run.Get(powerCost) is not null && fleet.All(battery => (battery.SizeChargeFrom ?? battery.SizeDischargeFrom) is null))
            throw new UsageException($"{powerCost.Name} prices a sized rating, but no battery has SizeChargeFrom or SizeDischargeFrom.");
        return new Market(inputs.Series.Values, inputs.Series.Grid)
        {
            Connection = run.Get(connection),
            ThroughputCost = run.Get(throughputCost) ?? 0,
            EnergyCost = run.Get(energyCost) ?? 0,
            PowerCost = run.Get(powerCost) ?? 0,
        };
    }

    private RollingHorizon? ReadRolling(RunContext run) => (run.Get(window), run.Get(lookAhead)) switch
    {
        ({ } hours, var ahead) => new RollingHorizon(hours, ahead ?? hours),
        (null, null) => null,
        _ => throw new UsageException($"{lookAhead.Name} needs {window.Name}."),
    };
}
