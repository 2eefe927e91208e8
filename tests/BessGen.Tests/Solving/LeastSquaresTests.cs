using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public class LeastSquaresTests
{
    public static TheoryData<string?> Solvers => [null, "highs", "pdlp", "scip"];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void ErrorsAreSpreadAsSquaresSpreadThem(string? name)
    {
        // It holds 5 and is asked for 4 + 5, so it misses each by 2. Absolute errors would not care how.
        var model = new Model();
        var block = new Battery().Hours(2).AddHullLp(model);
        var solution = BessSolver.Solve(new LeastSquares(model).Track([block], [4, 5]), new() { Solver = name });
        Near.Equal(8, solution.Objective, 2e-6);
        Near.Equal([2, 3], block.Read(solution).NetPower, 2e-3);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void SquaresArePenaltiesOnTheModelsOwnObjective(string? name)
    {
        // 1000·x − 2·(x + 1 − 4)² peaks at x = 253.
        var model = new Model();
        var x = model.NewNumVar(double.NegativeInfinity, double.PositiveInfinity, "x");
        model.Maximize(1000 * x);
        Near.Equal(128000, BessSolver.Solve(new LeastSquares(model).Add((2 * x) + 1 - x, 4, weight: 2), new() { Solver = name }).Objective);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("highs")]
    public void IntegersStayWhole(string? name)
    {
        var model = new Model();
        var n = model.NewIntVar(0, 10, "n");
        var solution = BessSolver.Solve(new LeastSquares(model).Add(n, 2.4), new() { Solver = name });
        Near.Equal([0.16, 2], [solution.Objective, solution.Value(n)]);
    }

    [Fact]
    public void OneBatterysSquaresAreStrengthenedSoThatBurningNeverPays()
    {
        // With room for 1 it can take 2 of the 5 asked. SimpLp would take 4.25 by burning.
        var model = new Model();
        var block = new Battery { InitialEnergy = 9, ChargeEfficiency = 0.5, DischargeEfficiency = 0.5 }.Hours(1).AddHullLp(model);
        var solution = BessSolver.SolveExact(new LeastSquares(model).Track([block], [-5]), [block]);
        Near.Equal(9, solution.Objective);
        Assert.Equal(0, solution.Work.SimultaneousSteps);
    }

    [Fact]
    public void AFleetMayChargeOneUnitFromAnother()
    {
        // The first has room for 2.5 and the second for none. Passing 1 from the second to the first makes room for 2 at a cost of 0.5,
        // so the fleet can take 8 in the next hour where it could take 5.
        var model = new Model();
        var lossy = new Battery { MaxCharge = 10, MaxDischarge = 1, ChargeEfficiency = 0.5, DischargeEfficiency = 0.5 };
        ModelBlock[] fleet = [(lossy with { InitialEnergy = 7.5 }).Hours(2).AddHullLp(model), (lossy with { InitialEnergy = 10 }).Hours(2).AddHullLp(model)];
        Near.Equal(0, BessSolver.SolveExact(new LeastSquares(model).Track(fleet, [0, -8]), fleet).Objective);
    }

    [Fact]
    public void ATargetFarOutOfReachIsSolvedLikeAnyOther()
    {
        var model = new Model();
        ModelBlock[] fleet = [new Example1().Over(TimeGrid.UniformHours(3, 1)).AddHullLp(model), new Battery().Hours(3).AddHullLp(model)];
        var solution = BessSolver.SolveExact(new LeastSquares(model).Track(fleet, [1e14, -1e14, 3]), fleet);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Near.Equal(2e28, solution.Objective);
    }

    [Fact]
    public void BadTermsAreRefused()
    {
        var model = new Model();
        var block = new Battery().Hours(2).AddHullLp(model);
        var squares = new LeastSquares(model);
        Assert.Equal("BESS013", Assert.Throws<BessException>(() => squares.Track([block], [1])).Id);
        Assert.Equal("BESS013", Assert.Throws<BessException>(() => squares.Track([block], [1, double.NaN])).Id);
        Assert.Throws<ArgumentException>(() => squares.Track([], [1, 1]));
        Assert.Throws<ArgumentException>(() => squares.Add(new Model().NewNumVar(0, 1, "foreign"), 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => squares.Add(block.Charge[0], 0, weight: -1));

        squares.Track([block], [1, 1]);
        Assert.Equal("BESS101", Assert.Throws<BessException>(() => BessSolver.Solve(squares, new() { Solver = "glop" })).Id);
    }

    [Theory]
    [MemberData(nameof(Solvers))]
    public void DualsAreMarginalCosts(string? name)
    {
        // a² + 2·b² with a + b = 30 is least at 20 and 10, where one more unit costs 40.
        var model = new Model();
        Variable a = model.NewNumVar(0, 100, "a"), b = model.NewNumVar(0, 100, "b");
        var demand = model.Add(a + b == 30);
        var solution = BessSolver.Solve(new LeastSquares(model).Add(a, 0).Add(b, 0, weight: 2), new() { Duals = true, Solver = name });
        Near.Equal(40, solution.Dual(demand), 1e-4);
    }
}
