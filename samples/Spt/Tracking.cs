using BessGen;
using BessGen.Studies.Commands;
using Google.OrTools.ModelBuilder;

namespace Spt;

/// <summary>The model: minimise the sum over all steps of (the fleet's net power − the signal)².</summary>
public static class Tracking
{
    public static Outcome Solve(
        IReadOnlyList<Battery> fleet, IReadOnlyList<double> signal, TimeGrid grid, Method method,
        SolveOptions? options = null, CancellationToken cancellation = default)
    {
        #region Model
        var model = new Model();
        var blocks = fleet.Select(battery => battery.Over(grid).Add(model, method.Formulation, battery.Row.ToOptions())).ToList();

        var errors = new LeastSquares(model);
        errors.Track(blocks, signal);

        var solution = method.IsExactSolve
            ? BessSolver.SolveExact(errors, blocks, options, cancellation)
            : BessSolver.Solve(errors, options, cancellation);
        #endregion
        return Outcome.From(solution, blocks);
    }

    /// <summary>The root of the mean squared error, in the unit of the signal.</summary>
    public static double? Rmse(Outcome outcome) =>
        outcome.Objective is { } sum ? Math.Sqrt(Math.Max(0, sum) / outcome.Schedules[0].Steps) : null;

    /// <summary>Solves a tiny instance, so that the next solve is not timed compiling code and loading a solver.</summary>
    public static void WarmUp(Method method, SolveOptions? options = null)
    {
        var battery = Battery.From("warm-up", new() { MaxEnergy = 2, MaxCharge = 2, MaxDischarge = 2, RoundTripEfficiency = 0.8 });
        Solve([battery], [-3, -3, 1], TimeGrid.UniformHours(3, 1), method, options);
    }
}
