using BessGen.Solving.Control;
using BessGen.Solving.Engines;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>The problem without the rule that keeps pairs apart. That rule is applied by closing columns, which holds them at 0.</summary>
internal sealed class Relaxation(Problem problem, Pair[] pairs, Search search, Job job) : IDisposable
{
    private readonly IEngine engine = EngineChoice.Create(problem, job, pairs);
    private readonly HashSet<int> closed = [];

    public Pair[] Pairs => pairs;

    public bool IsWarm => engine.IsWarm;

    /// <summary>Solves with exactly these columns closed. A solution with no simultaneous pair is offered as the best.</summary>
    /// <returns>The result, and the pairs that are simultaneous in it.</returns>
    public (Result Result, List<int> Simultaneous) Solve(IReadOnlyCollection<int> columns, Tolerance gap) =>
        Solve(columns, gap, problem.IsQuadratic ? search.Cutoff : search.Objective);

    /// <summary>Solves to the end and without envelope cuts, so that the duals of the problem's own rows prove the bound.</summary>
    public (Result Result, List<int> Simultaneous) SolveRoot() => Solve([], 0.25 * search.Gap, double.PositiveInfinity);

    private (Result Result, List<int> Simultaneous) Solve(IReadOnlyCollection<int> columns, Tolerance gap, double cutoff)
    {
        if (columns.Any(column => problem.Lower[column] > 0))
            return (Result.Infeasible, []);
        foreach (int column in closed.Except(columns))
            engine.SetUpper(column, problem.Upper[column]);
        foreach (int column in columns.Where(column => !closed.Contains(column)))
            engine.SetUpper(column, 0);
        closed.Clear();
        closed.UnionWith(columns);

        var result = search.Note(engine.Solve(gap, cutoff));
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
            search.Offer(result, closed);
        search.Troubled.UnionWith(simultaneous);
        return (result, simultaneous);
    }

    /// <summary>Closes the smaller side of every simultaneous pair and solves again, until none is left or nothing can be gained.</summary>
    /// <param name="columns">The columns to close at once.</param>
    /// <param name="guide">A real solution whose directions to follow, in place of each answer's own.</param>
    public void Repair(IEnumerable<int> columns, double[]? guide = null)
    {
        List<int> closing = [.. columns];
        while (Solve(closing, 0.25 * search.Gap) is ({ Values: { } values } result, { Count: > 0 } simultaneous)
            && result.Bound < search.Objective)
        {
            closing.AddRange(simultaneous.Select(p => pairs[p].Smaller(guide ?? values)));
        }
    }

    public void Add(Cut cut) => engine.AddCut(cut.Lower, cut.Terms);

    public void Dispose() => engine.Dispose();
}
