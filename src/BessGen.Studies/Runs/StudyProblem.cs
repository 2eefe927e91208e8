using BessGen.Studies.Commands;
using BessGen.Studies.Synthetic;

namespace BessGen.Studies.Runs;

/// <summary>Builds and solves one instance with one method. The study times this call.</summary>
public delegate Outcome InstanceSolver(Method method, SolveOptions options, CancellationToken cancellation);

/// <summary>What the study runner needs to know about a minimisation problem.</summary>
public sealed class StudyProblem
{
    /// <summary>A short name that is stored with the results, such as "spt".</summary>
    public required string Name { get; init; }

    /// <summary>The report's title.</summary>
    public required string Title { get; init; }

    /// <summary>What an instance is, and which of its inputs are assumptions.</summary>
    public required string Description { get; init; }

    /// <summary>Makes an instance. It must depend on its arguments alone, and may be called on many threads.</summary>
    public required Func<StudyData, InstanceKey, InstanceSolver> Draw { get; init; }

    /// <summary>The figure that is reported relative to the exact optimum.</summary>
    public required Measure Score { get; init; }

    /// <summary>Further figures, reported as means.</summary>
    public IReadOnlyList<Measure> Measures { get; init; } = [];

    /// <summary>The default of <c>--days</c>, or null where an instance has no typical days.</summary>
    public int? Days { get; init; }

    /// <summary>The default of <c>--time-limit</c>, so that one hard instance cannot hold up the rest for good.</summary>
    public double? TimeLimitSeconds { get; init; }

    /// <summary>The published figures to show beside the study's own.</summary>
    public PaperTable? Paper { get; init; }

    /// <summary>The key of the relative score, such as "relativeRmse".</summary>
    internal string RelativeKey => $"relative{char.ToUpperInvariant(Score.Key[0])}{Score.Key[1..]}";
}

/// <summary>A figure taken from each solved instance.</summary>
/// <param name="Key">Its name in JSON, CSV and the stored results.</param>
/// <param name="Label">Its name in a table.</param>
/// <param name="Read">Takes it from an outcome that has a solution.</param>
public sealed record Measure(string Key, string Label, Func<Outcome, double> Read);

/// <summary>All that decides an instance, apart from the data.</summary>
/// <param name="Seed">The study's seed.</param>
/// <param name="Fleet">The number of batteries.</param>
/// <param name="Number">Which instance of that fleet size, from 1.</param>
/// <param name="Days">The number of typical days, where the problem has them.</param>
public readonly record struct InstanceKey(int Seed, int Fleet, int Number, int? Days = null)
{
    /// <summary>The instance's own random numbers, which no other instance, thread or shard touches.</summary>
    public SeededRandom NewRandom() => new(Seed, Fleet, Number);
}
