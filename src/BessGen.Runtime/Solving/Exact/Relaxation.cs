namespace BessGen.Solving;

/// <summary>The problem without the rule that keeps pairs apart. That rule is applied by closing columns, which holds them at 0.</summary>
internal sealed class Relaxation(Problem problem, Pair[] pairs, Progress progress, Job job) : IDisposable
{
    private readonly IEngine engine = Engines.Create(problem, job, pairs);
    private readonly HashSet<int> closed = [];

    public Pair[] Pairs => pairs;

    public bool IsWarm => engine.IsWarm;

    /// <summary>Solves with exactly these columns closed. A solution with no simultaneous pair is offered as the best.</summary>
    /// <returns>The result, and the pairs that are simultaneous in it.</returns>
    public (Result Result, List<int> Simultaneous) Solve(IReadOnlyCollection<int> columns, Tolerance gap)
    {
        if (columns.Any(column => problem.Lower[column] > 0))
            return (Result.Infeasible, []);
        foreach (int column in closed.Except(columns))
            engine.SetUpper(column, problem.Upper[column]);
        foreach (int column in columns.Where(column => !closed.Contains(column)))
            engine.SetUpper(column, 0);
        closed.Clear();
        closed.UnionWith(columns);

        var result = progress.Note(engine.Solve(gap, problem.IsQuadratic ? progress.Cutoff : progress.Objective));
        var simultaneous = new List<int>();
        if (result.Values is not { } values)
            return (result, simultaneous);

        foreach (int column in closed)
            values[column] = 0;
        for (int p = 0; p < pairs.Length; p++)
        {
            if (pairs[p].IsSimultaneous(values))
                simultaneous.Add(p);
        }

        if (simultaneous.Count == 0)
            progress.Offer(result, closed);
        progress.Troubled.UnionWith(simultaneous);
        return (result, simultaneous);
    }

    /// <summary>Closes the smaller side of every simultaneous pair and solves again, until none is left or nothing can be gained.</summary>
    public void Repair(IEnumerable<int> columns)
    {
        List<int> closing = [.. columns];
        while (Solve(closing, 0.25 * progress.Gap) is ({ Values: { } values } result, { Count: > 0 } simultaneous) && result.Bound < progress.Objective)
            closing.AddRange(simultaneous.Select(p => pairs[p].Smaller(values)));
    }

    public void Dispose() => engine.Dispose();
}
