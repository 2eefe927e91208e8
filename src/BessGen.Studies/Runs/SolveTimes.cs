namespace BessGen.Studies.Runs;

/// <summary>The times of finished solves, counted in bins 6 % wide so that any number of them takes the same room.</summary>
internal sealed class SolveTimes
{
    private const int BinsPerDecade = 40;

    private readonly SortedDictionary<int, int> finished = [];
    private int all;

    /// <summary>Counts a solve. One that did not prove its optimum keeps the curve below 1.</summary>
    public void Add(SolveResult solve)
    {
        all++;
        if (solve.Status != SolutionStatus.Optimal)
            return;
        int bin = (int)Math.Ceiling(Math.Log10(Math.Max(solve.Seconds, 1e-6)) * BinsPerDecade);
        finished[bin] = finished.GetValueOrDefault(bin) + 1;
    }

    /// <summary>The share of all instances that was solved within each time at which that share rises.</summary>
    public IEnumerable<(double Seconds, double Share)> Curve()
    {
        int solved = 0;
        foreach (var (bin, count) in finished)
            yield return (Math.Pow(10, (double)bin / BinsPerDecade), (double)(solved += count) / all);
    }
}
