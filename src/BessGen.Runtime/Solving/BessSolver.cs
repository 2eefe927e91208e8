using BessGen.Solving;
using BessGen.Wiring;
using Google.OrTools.ModelBuilder;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace BessGen;

/// <summary>
/// Solves a copy of the user's model, so the model can be changed and solved again with nothing left behind.
/// A time limit or a cancellation returns the best answer so far, and does not throw.
/// </summary>
public static class BessSolver
{
    /// <summary>Solves the model as it is written.</summary>
    /// <exception cref="BessException">The chosen solver is absent, or would ignore a part of the model.</exception>
    public static Solution Solve(Model model, SolveOptions? options = null, CancellationToken cancellation = default) =>
        SolveExact(model, [], options, cancellation);

    /// <inheritdoc cref="Solve(Model, SolveOptions, CancellationToken)"/>
    public static Solution Solve(LeastSquares objective, SolveOptions? options = null, CancellationToken cancellation = default) =>
        SolveExact(objective, [], options, cancellation);

    /// <summary>
    /// Finds the optimum in which none of the blocks charges and discharges at once, adding binaries only where
    /// nothing cheaper proves it. It is fastest on HullLp blocks.
    /// </summary>
    /// <exception cref="BessException">A block's formulation cuts off real schedules, or the chosen solver is unfit.</exception>
    public static Solution SolveExact(Model model, IEnumerable<StorageBlock> blocks, SolveOptions? options = null, CancellationToken cancellation = default) =>
        SolveExact(new LeastSquares(model), blocks, options, cancellation);

    /// <inheritdoc cref="SolveExact(Model, IEnumerable{StorageBlock}, SolveOptions, CancellationToken)"/>
    public static Solution SolveExact(LeastSquares objective, IEnumerable<StorageBlock> blocks, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return Pipeline.Run(BuilderHost.Of(objective.Model), () => BuilderReader.Read(objective.Model), objective.Squares, blocks, new Job(options, cancellation));
    }

    /// <summary>
    /// Finds the optimum in which none of the blocks charges and discharges at once. The solver serves only as the
    /// model, and may be LP-only. Read values from the returned solution, since the solver's own stay as they were.
    /// </summary>
    /// <exception cref="BessException">A block's formulation cuts off real schedules, or the chosen solver is unfit.</exception>
    public static Solution SolveExact(Solver solver, IEnumerable<StorageBlock> blocks, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        return Pipeline.Run(SolverHost.Of(solver), () => SolverReader.Read(solver), [], blocks, new Job(options, cancellation));
    }
}
