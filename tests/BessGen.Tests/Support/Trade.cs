using Google.OrTools.LinearSolver;
using Builder = Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>One battery that sells at given prices, on either API.</summary>
internal static class Trade
{
    public static SolveOptions Precise => new() { Gap = 1e-9 };

    public static Builder.LinearExpr Profit(this ModelBlock block, IReadOnlyList<double> prices) =>
        Builder.LinearExpr.WeightedSum(
            Enumerable.Range(0, block.Steps).Select(block.NetPower),
            prices.Select((price, t) => price * block.Grid.Hours(t)));

    public static LinearExpr Profit(this SolverBlock block, IReadOnlyList<double> prices) =>
        prices.Select((price, t) => price * block.Grid.Hours(t) * block.NetPower(t)).ToArray().Sum();

    public static (double Profit, Schedule Schedule) Best(
        StorageHorizon horizon, Formulation formulation, IReadOnlyList<double> prices, StorageOptions? options = null)
    {
        var model = new Builder.Model();
        var block = horizon.Add(model, formulation, options);
        model.Maximize(block.Profit(prices));
        var solution = BessSolver.Solve(model, Precise);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        return (solution.Objective, block.Read(solution));
    }

    /// <summary>Solves with none of our solving code.</summary>
    public static void SolveByItself(this Solver solver)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve(parameters));
    }

    public static Solver SolverFor(Formulation formulation) =>
        Solver.CreateSolver(formulation is Formulation.ExactMilp or Formulation.TightMilp ? "SCIP" : "CLP");
}
