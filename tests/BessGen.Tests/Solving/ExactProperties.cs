using BessGen.Solving.Control;
using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>The exact solve against the paper's MILP handed whole to SCIP.</summary>
public class ExactProperties
{
    private static readonly double[] Units = [1e-3, 1, 1, 1e3, 1e6];
    private static readonly double[] Gaps = [1e-6, 1e-6, 1e-3, 3e-2];

    [SeededProperty(150)]
    public void ItEqualsExactMilp(int seed) => Check(seed, 10, tracks: false, new());

    [SeededProperty(100)]
    public void TheGeneralMethodEqualsExactMilp(int seed) => Check(seed, 10, tracks: false, new(UseStructure: false));

    [SeededProperty(20)]
    public void ItEqualsExactMilpOnHorizonsLongEnoughForWindows(int seed) => Check(seed, 90, tracks: false, new(UseStructure: false));

    [SeededProperty(50)]
    public void ItEqualsExactMilpOnBinariesAlone(int seed) => Check(seed, 10, tracks: false, new(UseWindows: false, UseSearch: false, UseStructure: false));

    [SeededProperty(30)]
    public void ItEqualsExactMilpWithoutDirectAccessToHighs(int seed) => Check(seed, 8, tracks: seed % 3 == 0, new(UseNative: false, UseStructure: false));

    [SeededProperty(60)]
    public void ItEqualsTheMiqp(int seed) => Check(seed, 7, tracks: true, new(UseSearch: seed % 5 > 0));

    [SeededProperty(40)]
    public void TangentsAndPdlpAgreeOnAQp(int seed)
    {
        var fleet = new RandomFleet(seed, Formulation.SimpLp, tracks: true);
        for (int j = 0; j < fleet.Model.VariablesCount(); j++)
            fleet.Model.Helper.SetVarIntegrality(j, false);
        var (ours, theirs) = (BessSolver.Solve(fleet.Objective, new() { Solver = "highs" }), BessSolver.Solve(fleet.Objective, new() { Solver = "pdlp" }));
        Assert.Equal(theirs.Status, ours.Status);
        if (theirs.HasSolution)
            Near.Equal(theirs.Objective, ours.Objective, 2e-6);
    }

    private static void Check(int seed, int mostSteps, bool tracks, Tuning tuning)
    {
        var random = new Random(seed + 1);
        double unit = random.GetItems(Units, 1)[0], gap = random.GetItems(Gaps, 1)[0], scale = tracks ? unit * unit : unit;
        var fleet = new RandomFleet(seed, random.Next(2) == 0 ? Formulation.HullLp : random.GetItems(Sets.Chain, 1)[0], unit, mostSteps, tracks);
        var exact = BessSolver.SolveExact(fleet.Objective, fleet.Blocks, new() { Gap = gap, Tuning = tuning });
        if (Reference(new RandomFleet(seed, Formulation.ExactMilp, 1, mostSteps, tracks), tracks) is not { } optimum)
        {
            Assert.Equal(SolutionStatus.Infeasible, exact.Status);
            return;
        }

        // SCIP keeps rows to 1e-6, which at these prices moves its optimum by up to about 1e-4.
        const double ScipScale = 200;
        Assert.Equal(SolutionStatus.Optimal, exact.Status);
        Near.AtMost(optimum, exact.Bound / scale, scale: ScipScale);
        Near.AtMost(exact.Objective / scale, optimum, scale: ScipScale);
        Near.AtMost(gap * Math.Abs(exact.Objective / scale), (exact.Objective - exact.Bound) / scale, 1e-4);
        Assert.All(fleet.Blocks, block => Assert.True(block.Read(exact).Audit() is { IsExact: true, IsRealizable: true }, block.Read(exact).Audit().ToString()));
    }

    private static double? Reference(RandomFleet fleet, bool tracks)
    {
        if (tracks)
            return BessSolver.Solve(fleet.Objective, new() { Solver = "scip", Gap = 1e-8 }) is { HasSolution: true } miqp ? miqp.Objective : null;
        var scip = new Solver("scip");
        scip.SetSolverSpecificParameters("limits/gap = 0");
        return scip.Solve(fleet.Model) == SolveStatus.OPTIMAL ? scip.ObjectiveValue : null;
    }
}
