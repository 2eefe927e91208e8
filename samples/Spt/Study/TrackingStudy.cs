using BessGen;
using BessGen.Studies.Runs;
using BessGen.Studies.Synthetic;
using static BessGen.Formulation;

namespace Spt.Study;

/// <summary>The paper's set-point tracking experiment.</summary>
public static class TrackingStudy
{
    // The paper does not give the signal's scale, so this rating is our own.
    private const double PlantRating = 35;

    public static StudyProblem Problem { get; } = new()
    {
        Name = "spt",
        Title = "Set-point tracking study",
        Description = "In each instance N random batteries follow N × (demand − 35 × a random day of PV or wind) for 24 hours. "
            + "The paper does not give the signal's scale, so that is our assumption.",
        TimeLimitSeconds = 60,
        Draw = (data, key) =>
        {
            var (fleet, signal) = Draw(data, key);
            var grid = TimeGrid.UniformHours(StudyData.Steps, 1);
            return (method, options, cancellation) => Tracking.Solve(fleet, signal, grid, method, options, cancellation);
        },
        Score = new("rmse", "RMSE", outcome => Tracking.Rmse(outcome)!.Value),
        Paper = TableIII(),
    };

    /// <summary>The study's instance for a key.</summary>
    public static (IReadOnlyList<Battery> Fleet, IReadOnlyList<double> Signal) Draw(StudyData data, InstanceKey key)
    {
        var random = key.NewRandom();
        Battery[] fleet = [.. random.Sample(data.Batteries, key.Fleet).Select(row => new Battery(row))];
        return (
            fleet,
            [.. data.Demand.Zip(random.Pick(data.Profiles).Values,
                (demand, share) => key.Fleet * (demand - PlantRating * share))]);
    }

    private static PaperTable TableIII() =>
        new PaperTable("Table III", "Its instances are unknown and its times are Gurobi's, so compare the pattern and not the digits.")
            .With(PaperTable.SimultaneousShare, unit: 0.01m,
                (ExactMilp, [0, 0, 0, 0, 0]),
                (SimpLp, [40.42m, 39.16m, 26.25m, 43.75m, 24.58m]),
                (NaAlLp, [39.58m, 32.5m, 24.45m, 39.37m, 21.25m]),
                (RelaxLp, [40.42m, 39.16m, 26.25m, 43.75m, 24.58m]),
                (ExtnLp, [35.42m, 25.83m, 14.31m, 32.4m, 18.92m]))
            .With("relativeRmse", unit: 1,
                (ExactMilp, [1, 1, 1, 1, 1]),
                (SimpLp, [0.85m, 0.91m, 0.93m, 0.87m, 0.92m]),
                (NaAlLp, [0.96m, 1.0m, 0.99m, 1.02m, 1.03m]),
                (RelaxLp, [0.91m, 0.95m, 0.97m, 0.96m, 0.97m]),
                (ExtnLp, [0.93m, 0.98m, 0.99m, 0.99m, 0.99m]))
            .With(PaperTable.Seconds, unit: 0.001m,
                (ExactMilp, [214.8m, 61.7m, 49.3m, 1979.2m, 1235.3m]),
                (SimpLp, [0.8m, 1.1m, 1.5m, 1.7m, 2.4m]),
                (NaAlLp, [1.0m, 2.0m, 2.4m, 3.0m, 3.7m]),
                (RelaxLp, [1.0m, 2.0m, 2.7m, 3.2m, 4.7m]),
                (ExtnLp, [1.1m, 2.2m, 3.0m, 3.6m, 4.7m]));
}
