using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>
/// Cuts windows out of a solved relaxation. A window's costs are what its own rows' duals explain of the true costs,
/// plus each column's reduced cost if no earlier window took it. So the costs of all windows and of the rest add up
/// to the true ones, and the relaxation's solution is optimal for each, at an objective of 0.
/// </summary>
internal sealed class WindowCutter(Problem problem, Pair[] pairs, Result root)
{
    private readonly ILookup<int, Pair> pairsByCharge = pairs.ToLookup(pair => pair.Charge);
    private readonly bool[] isTaken = new bool[problem.Columns];

    /// <returns>The window as a problem, its pairs, and the whole problem's index of each of its columns.</returns>
    public (Problem Part, Pair[] Pairs, List<int> Columns) Cut(List<int> rows)
    {
        var part = new Problem();
        var local = new Dictionary<int, int>();
        var columns = new List<int>();
        foreach (int row in rows)
        {
            Entry[] entries = [.. problem.Row(row)];
            foreach (ref var entry in entries.AsSpan())
            {
                if (local.TryAdd(entry.Index, columns.Count))
                {
                    columns.Add(entry.Index);
                    part.AddColumn(problem.Lower[entry.Index], problem.Upper[entry.Index], TakeReducedCost(entry.Index));
                }

                entry = entry with { Index = local[entry.Index] };
                part.Cost[entry.Index] += root.Duals![row] * entry.Value;
            }

            part.AddRow(problem.RowLower[row], problem.RowUpper[row], entries);
        }

        part.Offset = -columns.Select((column, j) => part.Cost[j] * root.Values![column]).Sum();
        var inside =
            from column in columns
            from pair in pairsByCharge[column]
            where local.ContainsKey(pair.Discharge)
            orderby column
            select pair with { Charge = local[column], Discharge = local[pair.Discharge] };
        return (part, [.. inside], columns);
    }

    private double TakeReducedCost(int column)
    {
        if (isTaken[column])
            return 0;
        isTaken[column] = true;
        double reduced = problem.Cost[column];
        foreach (var (row, value) in problem.Column(column))
            reduced -= root.Duals![row] * value;
        return reduced;
    }
}
