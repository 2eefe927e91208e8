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

    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    public void OneBatteryTracking(int instances) => Compare("SPT, 1 battery", instances, StudyGap, Formulation.SimpLp, Tracking(1));

    public void FleetTracking(int instances)
    {
        foreach (int fleet in Enumerable.Range(2, 4))
            Compare($"SPT, {fleet} batteries", instances, StudyGap, Formulation.SimpLp, Tracking(fleet));
    }

    /// <summary>Here neither MILP solver is always the faster, so both run.</summary>
    public void Expansion(int instances) => SideBySide.Run(
        "TEP, 50 days, 1 to 5 batteries in turn", 5 * instances, StudyGap, Exact("Exact", StudyGap, Planning),
        AsWritten(Formulation.ExactMilp, StudyGap, Planning, "highs"), AsWritten(Formulation.ExactMilp, StudyGap, Planning, "scip"), AsWritten(Formulation.HullLp, StudyGap, Planning));

    private static void Compare(string title, int instances, double gap, Formulation lp, Func<int, Formulation, Problem> build) =>
        SideBySide.Run(title, instances, gap, Exact("Exact", gap, build), AsWritten(Formulation.ExactMilp, gap, build), AsWritten(lp, gap, build));

    private static Way Exact(string name, double gap, Func<int, Formulation, Problem> build) => new(name, true, i =>
    {
        var (objective, blocks) = build(i, Formulation.HullLp);
        return BessSolver.SolveExact(objective, blocks, new() { Gap = gap, TimeLimit = Limit, Threads = 1 });
    });

    private static Way AsWritten(Formulation formulation, double gap, Func<int, Formulation, Problem> build, string? solver = null) => new(
        $"{formulation} {solver}".Trim(), formulation == Formulation.ExactMilp, i => BessSolver.Solve(build(i, formulation).Objective, new() { Gap = gap, TimeLimit = Limit, Solver = solver }));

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
}
