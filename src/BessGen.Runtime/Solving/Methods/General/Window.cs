using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>Finds the rows near some pairs, from the matrix alone, so that it works on any model.</summary>
internal static class Window
{
    // An investment is in every step's rows, and a cycle cap has every step's column. Neither makes steps neighbours.
    private const int LongColumn = 48;
    private const int LongRow = 256;

    /// <summary>The rows within a number of hops of the seeds, in groups that do not touch.</summary>
    public static List<List<int>> Around(Problem problem, Pair[] seeds, int radius)
    {
        bool[] isNear = new bool[problem.Rows];
        bool[] isSeen = new bool[problem.Columns];
        List<int> frontier = [.. seeds.SelectMany(pair => new[] { pair.Charge, pair.Discharge })];
        for (int hop = 0; hop < radius; hop++)
            frontier = Expand(problem, frontier, isSeen, row => !isNear[row] && (isNear[row] = true));

        var groups = new List<List<int>>();
        Array.Clear(isSeen);
        foreach (var seed in seeds)
        {
            var group = new List<int>();
            for (frontier = [seed.Charge, seed.Discharge]; frontier.Count > 0;)
                frontier = Expand(problem, frontier, isSeen, row => Take(row, group));
            if (group.Count > 0)
                groups.Add(group);
        }

        return groups;

        bool Take(int row, List<int> group)
        {
            if (!isNear[row])
                return false;
            isNear[row] = false;
            group.Add(row);
            return true;
        }
    }

    /// <summary>Goes from columns, through the rows that are accepted, to columns not seen before.</summary>
    private static List<int> Expand(Problem problem, List<int> columns, bool[] isSeen, Func<int, bool> accept)
    {
        var next = new List<int>();
        foreach (int column in columns)
        {
            foreach (var (row, _) in problem.Column(column))
            {
                if (problem.Row(row).Length > LongRow || !accept(row))
                    continue;
                foreach (var (neighbour, _) in problem.Row(row))
                {
                    if (!isSeen[neighbour] && problem.Column(neighbour).Length <= LongColumn && problem.Lower[neighbour] < problem.Upper[neighbour])
                        next.Add(neighbour);
                    isSeen[neighbour] = true;
                }
            }
        }

        return next;
    }
}
