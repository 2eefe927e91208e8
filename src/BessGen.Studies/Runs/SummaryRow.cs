namespace BessGen.Studies.Runs;

/// <summary>The running sums of one formulation at one fleet size.</summary>
internal sealed class SummaryRow(int fleet, string formulation)
{
    private readonly Dictionary<string, (double Sum, int Count)> measures = [];
    private double seconds, simultaneous, score, baselineScore;
    private int realizable;

    public int Fleet => fleet;

    public string Formulation => formulation;

    public int Instances { get; private set; }

    public int Optimal { get; private set; }

    public int TimeLimited { get; private set; }

    public int WithSolution { get; private set; }

    /// <summary>The instances in which the baseline has a solution too.</summary>
    public int Compared { get; private set; }

    public double MaxSeconds { get; private set; }

    public SolveTimes Times { get; } = new();

    /// <summary>Every solve counts, with or without a solution.</summary>
    public double Seconds => seconds / Instances;

    public double? SimultaneousShare => Ratio(simultaneous, WithSolution);

    public double? RealizableShare => Ratio(realizable, WithSolution);

    /// <summary>A ratio of means, since a mean of ratios would be ruled by instances whose optimum is nearly 0.</summary>
    public double? RelativeScore => Compared > 0 && score == baselineScore ? 1 : Ratio(score, baselineScore);

    public double? Mean(string key) => measures.TryGetValue(key, out var measure) ? measure.Sum / measure.Count : null;

    public void Add(SolveResult solve, SolveResult? baseline, string scoreKey)
    {
        Instances++;
        Optimal += solve.Status == SolutionStatus.Optimal ? 1 : 0;
        TimeLimited += solve.TimeLimited ? 1 : 0;
        seconds += solve.Seconds;
        MaxSeconds = Math.Max(MaxSeconds, solve.Seconds);
        Times.Add(solve);
        if (solve.Measures is null)
            return;

        WithSolution++;
        simultaneous += solve.SimultaneousShare!.Value;
        realizable += solve.Realizable!.Value ? 1 : 0;
        foreach (var (key, value) in solve.Measures)
        {
            var (sum, count) = measures.GetValueOrDefault(key);
            measures[key] = (sum + value, count + 1);
        }

        if (solve.Measures.TryGetValue(scoreKey, out double own)
            && baseline?.Measures is { } exact && exact.TryGetValue(scoreKey, out double best))
        {
            Compared++;
            score += own;
            baselineScore += best;
        }
    }

    private static double? Ratio(double above, double below) => below == 0 ? null : above / below;
}
