using System.Runtime.CompilerServices;
using Google.OrTools.LinearSolver;
using Builder = Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>The states in which OR-Tools would answer 0, drop binaries or crash.</summary>
public class TrapTests
{
    private static readonly double[] Prices = [.. Enumerable.Repeat(-1.0, 24)];

    [Theory]
    [InlineData("GLOP")]
    [InlineData("CLP")]
    [InlineData("PDLP")]
    [InlineData("HIGHS_LP")]
    public void BinariesAreRefusedByAnLpOnlySolver(string name)
    {
        using var solver = Solver.CreateSolver(name);
        Assert.Equal("BESS101", Assert.Throws<BessException>(() => new Example1().Day.AddExactMilp(solver)).Id);
        Assert.Equal("BESS101", Assert.Throws<BessException>(() => new Example1().Day.AddTightMilp(solver)).Id);
        Assert.Equal((0, 0), (solver.NumVariables(), solver.NumConstraints()));
    }

    [Fact]
    public void BinariesDroppedUnderModelBuilderAreCaught()
    {
        var model = new Builder.Model();
        var block = new Example1().Day.AddExactMilp(model);
        model.Maximize(block.Profit(Prices));
        Assert.All(["glop", "pdlp", "highs_lp"], name =>
            Assert.Equal("BESS101", Assert.Throws<BessException>(() => BessSolver.Solve(model, new() { Solver = name })).Id));

        var solver = new Builder.Solver("glop");
#pragma warning disable BESS101 // The run-time check is under test.
        Assert.Equal(Builder.SolveStatus.OPTIMAL, solver.Solve(model));
#pragma warning restore BESS101
        Assert.Equal("BESS101", Assert.Throws<BessException>(() => block.Read(solver)).Id);
    }

    [Fact]
    public void AnAbsentSolverIsNamedAsTheCause()
    {
        var refusal =
            Assert.Throws<ArgumentNullException>(() => new Example1().Day.AddHullLp(Solver.CreateSolver("NO_SUCH")));
        Assert.Contains("CreateSolver", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("GLOP")]
    [InlineData("CLP")]
    [InlineData("SCIP")]
    [InlineData("CBC")]
    public void AnUnsolvedEditedOrInfeasibleSolverIsNotRead(string name)
    {
        // This battery's true solution is all zeros, so only the solver's state can tell the cases apart.
        using var solver = Solver.CreateSolver(name);
        var block = new Battery { InitialEnergy = 0 }.Hours(2).AddHullLp(solver);
        solver.Maximize(block.Profit([2, 1]));
        Assert.Throws<InvalidOperationException>(block.Read);

        solver.Solve();
        Assert.Equal([0, 0], block.Read().Energy);

        solver.Add(block.Energy[0] >= 9);
        Assert.Throws<InvalidOperationException>(block.Read);
        Assert.Equal(Solver.ResultStatus.INFEASIBLE, solver.Solve());
        Assert.Throws<InvalidOperationException>(block.Read);
    }

    [Theory]
    [InlineData("glop")]
    [InlineData("pdlp")]
    [InlineData("scip")]
    public void AnUnsolvedStaleOrInfeasibleModelIsNotRead(string name)
    {
        var model = new Builder.Model();
        var block = new Example1().Day.AddHullLp(model);
        var solver = new Builder.Solver(name);
        Assert.Throws<InvalidOperationException>(() => block.Read(solver));

        solver.Solve(model);
        var late = new Example1().Day.AddHullLp(model);
        Assert.Throws<InvalidOperationException>(() => late.Read(solver));

        model.Add(block.Energy[0] >= 9);
        solver.Solve(model);
        Assert.Throws<InvalidOperationException>(() => block.Read(solver));
    }

    [Fact]
    public void ABlockKeepsItsSolverAlive()
    {
        var block = SolvedBlock(out var solver);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.True(solver.IsAlive);
        Near.Equal(2, block.Read().Energy[0]);

        [MethodImpl(MethodImplOptions.NoInlining)]
        static SolverBlock SolvedBlock(out WeakReference weak)
        {
            var solver = Solver.CreateSolver("GLOP");
            var block = new Example1().Day.AddHullLp(solver);
            solver.Maximize(block.Energy[0]);
            solver.Solve();
            weak = new WeakReference(solver);
            return block;
        }
    }

    [Fact]
    public void ADisposedOrClearedSolverIsNotTouched()
    {
        var solver = Solver.CreateSolver("GLOP");
        var block = new Example1().Day.AddHullLp(solver);
        solver.Clear();
        Assert.Contains("cleared", Assert.Throws<InvalidOperationException>(block.Read).Message, StringComparison.Ordinal);
        Assert.Throws<InvalidOperationException>(() => BessSolver.SolveExact(solver, [block]));

        solver.Dispose();
        Assert.Throws<ObjectDisposedException>(block.Read);
        Assert.Throws<ObjectDisposedException>(() => block.Charge[0]);
        Assert.Throws<ObjectDisposedException>(() => new Example1().Day.AddHullLp(solver));
    }

    [Fact]
    public void SeparateModelsSolveOnSeparateThreads()
    {
        double[] alone = [.. Enumerable.Range(0, 24).Select(Solve)];
        Assert.Equal(alone, Enumerable.Range(0, 24).AsParallel().AsOrdered().WithDegreeOfParallelism(6).Select(Solve));

        static double Solve(int seed)
        {
            var scenario = new Scenario(seed);
            using var solver = Solver.CreateSolver("GLOP");
            var block = scenario.Horizon.Add(solver, Formulation.HullLp, scenario.Options);
            solver.Maximize(block.Profit(scenario.Prices));
            var model = new Builder.Model();
            var tracker = scenario.Horizon.Add(model, Formulation.HullLp, scenario.Options);
            return BessSolver.SolveExact(solver, [block]).Objective
                + BessSolver.SolveExact(new LeastSquares(model).Track([tracker], scenario.Prices), [tracker]).Objective;
        }
    }
}
