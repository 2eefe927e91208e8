using BessGen.Solving;
using BessGen.Wiring;
using Google.OrTools.ModelBuilder;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace BessGen;

/// <summary>
/// Solves a copy of the user's model, so the model can be changed and solved again with nothing left behind. Every answer
/// is checked against the model. A time limit or a cancellation returns the best answer so far, and does not throw.
/// </summary>
public static class BessSolver
{
    /// <summary>Solves the model as it is written.</summary>
    /// <exception cref="BessException">The chosen solver is absent, or would ignore a part of the model.</exception>
    public static Solution Solve(Model model, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(new LeastSquares(model), [], options, cancellation);

    /// <inheritdoc cref="Solve(Model, SolveOptions, CancellationToken)"/>
    public static Solution Solve(LeastSquares objective, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(objective, [], options, cancellation);

    /// <inheritdoc cref="Solve(Model, SolveOptions, CancellationToken)"/>
    public static Solution Solve(Solver solver, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(solver, [], options, cancellation);

    /// <summary>
    /// Finds the optimum in which no block that was added to this model charges and discharges at once. It chooses the
    /// fastest method that the model's structure allows.
    /// </summary>
    /// <exception cref="BessException">A block's formulation cuts off real schedules, or the chosen solver is unfit.</exception>
    public static Solution SolveExact(Model model, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(new LeastSquares(model), null, options, cancellation);

    /// <inheritdoc cref="SolveExact(Model, SolveOptions, CancellationToken)"/>
    public static Solution SolveExact(LeastSquares objective, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(objective, null, options, cancellation);

    /// <summary>
    /// Finds the optimum in which no block that was added to this solver charges and discharges at once. The solver serves
    /// only as the model, and may be LP-only. Read values from the returned solution, since the solver's own stay as they were.
    /// </summary>
    /// <exception cref="BessException">A block's formulation cuts off real schedules, or the chosen solver is unfit.</exception>
    public static Solution SolveExact(Solver solver, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(solver, null, options, cancellation);

    // Without these three, SolveExact(model, new() { ... }) would be ambiguous: the compiler also tries it as a list.

    /// <inheritdoc cref="SolveExact(Model, SolveOptions, CancellationToken)"/>
    public static Solution SolveExact(Model model, SolveOptions? options) => SolveExact(model, options, CancellationToken.None);

    /// <inheritdoc cref="SolveExact(Model, SolveOptions, CancellationToken)"/>
    public static Solution SolveExact(LeastSquares objective, SolveOptions? options) => SolveExact(objective, options, CancellationToken.None);

    /// <inheritdoc cref="SolveExact(Solver, SolveOptions, CancellationToken)"/>
    public static Solution SolveExact(Solver solver, SolveOptions? options) => SolveExact(solver, options, CancellationToken.None);

    /// <summary>Finds the optimum in which none of these blocks charges and discharges at once. Other blocks stay as they are written.</summary>
    /// <exception cref="BessException">A block's formulation cuts off real schedules, or the chosen solver is unfit.</exception>
    public static Solution SolveExact(
        Model model, IEnumerable<StorageBlock> blocks, SolveOptions? options = null, CancellationToken cancellation = default) =>
        SolveExact(new LeastSquares(model), blocks, options, cancellation);

    /// <inheritdoc cref="SolveExact(Model, IEnumerable{StorageBlock}, SolveOptions, CancellationToken)"/>
    public static Solution SolveExact(
        LeastSquares objective, IEnumerable<StorageBlock> blocks, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(objective, blocks ?? throw new ArgumentNullException(nameof(blocks)), options, cancellation);

    /// <inheritdoc cref="SolveExact(Model, IEnumerable{StorageBlock}, SolveOptions, CancellationToken)"/>
    public static Solution SolveExact(
        Solver solver, IEnumerable<StorageBlock> blocks, SolveOptions? options = null, CancellationToken cancellation = default) =>
        Run(solver, blocks ?? throw new ArgumentNullException(nameof(blocks)), options, cancellation);

    private static Solution Run(LeastSquares objective, IEnumerable<StorageBlock>? blocks, SolveOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return Pipeline.Run(BuilderHost.Of(objective.Model), blocks, objective.Squares, options, cancellation);
    }

    private static Solution Run(Solver solver, IEnumerable<StorageBlock>? blocks, SolveOptions? options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(solver);
        return Pipeline.Run(SolverHost.Of(solver), blocks, [], options, cancellation);
    }
}
