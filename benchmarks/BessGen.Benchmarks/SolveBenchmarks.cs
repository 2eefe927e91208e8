using BessGen.Solving.Control;
using BessGen.Studies.Runs;
using BessGen.Studies.Synthetic;
using Google.OrTools.ModelBuilder;
using Spt.Study;
using Tep.Planning;
using Tep.Study;
using Problem = (BessGen.LeastSquares Objective, System.Collections.Generic.IEnumerable<BessGen.StorageBlock> Blocks);

namespace BessGen.Benchmarks;

/// <summary>
/// The exact solve beside the paper's MILP and an LP, on the studies' instances. The MILP goes to HiGHS by default,
/// and the MIQP to SCIP, the only solver in OR-Tools that takes one. Times cover building and solving.
/// </summary>
internal sealed class SolveBenchmarks(StudyData data)
{
    private const double StudyGap = 1e-3;
    private const double FineGap = 1e-6;

    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(30);

    public void OneBatteryTracking(int instances) => Compare("SPT, 1 battery", instances, StudyGap, Formulation.SimpLp, Tracking(1));

    public void FleetTracking(int instances)
    {
        foreach (int fleet in Enumerable.Range(2, 4))
            Compare($"SPT, {fleet} batteries", instances, StudyGap, Formulation.SimpLp, Tracking(fleet));
    }

    /// <summary>Here neither MILP solver is always the faster, so both run.</summary>
    public void Expansion(int instances) => SideBySide.Run(
        "TEP, 50 days, 1 to 5 batteries in turn", 5 * instances, StudyGap, Exact("Exact", StudyGap, Planning, new()),
        AsWritten(Formulation.ExactMilp, StudyGap, Planning, "highs"), AsWritten(Formulation.ExactMilp, StudyGap, Planning, "scip"), AsWritten(Formulation.HullLp, StudyGap, Planning));

    public void YearOfTrading(int instances) => Compare("Trading 8,760 hours", instances, FineGap, Formulation.HullLp, Trading);

    /// <summary>What the exact solve's own search and windows are worth, against handing binaries to HiGHS at once.</summary>
    public void SearchAgainstBinaries(int instances)
    {
        Way[] Ways(double gap, Func<int, Formulation, Problem> build) =>
            [Exact("Exact", gap, build, new()), Exact("No search", gap, build, new(UseSearch: false)), Exact("No search or windows", gap, build, new(UseWindows: false, UseSearch: false))];

        SideBySide.Run("Trading 8,760 hours", instances, FineGap, Ways(FineGap, Trading));
        SideBySide.Run("SPT, 2 batteries", instances, StudyGap, Ways(StudyGap, Tracking(2))[..2]);
    }

    private static void Compare(string title, int instances, double gap, Formulation lp, Func<int, Formulation, Problem> build) =>
        SideBySide.Run(title, instances, gap, Exact("Exact", gap, build, new()), AsWritten(Formulation.ExactMilp, gap, build), AsWritten(lp, gap, build));

    private static Way Exact(string name, double gap, Func<int, Formulation, Problem> build, Tuning tuning) => new(name, true, i =>
    {
        var (objective, blocks) = build(i, Formulation.HullLp);
        return BessSolver.SolveExact(objective, blocks, new() { Gap = gap, TimeLimit = Limit, Tuning = tuning });
    });

    private static Way AsWritten(Formulation formulation, double gap, Func<int, Formulation, Problem> build, string? solver = null) => new(
        $"{formulation} {solver}".Trim(), formulation == Formulation.ExactMilp, i => BessSolver.Solve(build(i, formulation).Objective, new() { Gap = gap, TimeLimit = Limit, Solver = solver }));

    /// <summary>A daily swing with persistent noise, shifted so that 8 % of the hours are negative. They come in runs, as real ones do.</summary>
    private static double[] Prices(int seed)
    {
        var random = new Random(seed);
        double noise = 0;
        double[] prices = [.. Enumerable.Range(0, Depot.Steps).Select(t => (25 * Math.Sin(2 * Math.PI * t / 24)) + (noise = (0.8 * noise) + (42 * (random.NextDouble() - 0.5))))];
        double zero = prices.Order().ElementAt(Depot.Steps * 8 / 100);
        return [.. prices.Select(price => price - zero)];
    }

    private Func<int, Formulation, Problem> Tracking(int fleetSize) => (i, formulation) =>
    {
        var (fleet, signal) = TrackingStudy.Draw(data, new InstanceKey(1, fleetSize, i));
        var model = new Model();
        ModelBlock[] blocks = [.. fleet.Select(battery => battery.Over(TimeGrid.UniformHours(signal.Count, 1)).Add(model, formulation))];
        return (new LeastSquares(model).Track(blocks, signal), blocks);
    };

    private Problem Planning(int i, Formulation formulation)
    {
        var expansion = new ExpansionModel(ThreeNodeCase.Draw(data, new InstanceKey(1, 1 + ((i - 1) % 5), 1 + ((i - 1) / 5))), formulation);
        return (expansion.Objective, expansion.Blocks);
    }

    private Problem Trading(int i, Formulation formulation)
    {
        var model = new Model();
        var block = TrackingStudy.Draw(data, new InstanceKey(1, 1, i)).Fleet[0].Over(TimeGrid.UniformHours(Depot.Steps, 1)).Add(model, formulation);
        model.Maximize(LinearExpr.WeightedSum(Enumerable.Range(0, Depot.Steps).Select(block.NetPower), Prices(i)));
        return (new LeastSquares(model), [block]);
    }
}
