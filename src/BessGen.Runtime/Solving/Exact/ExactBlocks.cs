using BessGen.Building;
using BessGen.Rules;
using BessGen.Wiring;

namespace BessGen.Solving;

/// <summary>Prepares the user's blocks for the exact solve.</summary>
internal static class ExactBlocks
{
    public static BlockLayout[] Check(ModelHost host, IEnumerable<StorageBlock> blocks)
    {
        ArgumentNullException.ThrowIfNull(blocks);
        StorageBlock[] given = [.. blocks.Distinct()];
        foreach (var block in given)
        {
            if (block?.Host != host)
                throw new ArgumentException($"The block of {block?.Name ?? "null"} is not part of this model.", nameof(blocks));
            block.CheckStillThere();
            if (block.Layout.CutsRealSchedules)
                throw new BessException(RuleIds.Contradiction, block.Name, $"{block.Formulation} cuts off real schedules, so no solve of it can prove the exact optimum; add the battery as HullLp");
        }

        return [.. given.Select(block => block.Layout)];
    }

    /// <summary>Makes continuous the binaries that only the block's own rows use, since the exact solve does their job.</summary>
    /// <returns>Each such column, and the column of the power that it switches on.</returns>
    public static List<(int Switch, int Power, int Opposite)> RelaxSwitches(Problem problem, BlockLayout[] blocks)
    {
        var relaxed = new List<(int Switch, int Power, int Opposite)>();
        foreach (var block in blocks.Where(block => block.HasBinaries && problem.Extras is null))
        {
            foreach (var (mode, power, opposite) in new[] { (Role.IsCharging, Role.Charge, Role.Discharge), (Role.IsDischarging, Role.Discharge, Role.Charge) })
            {
                for (int t = 0; block.Has(mode) && t < block.Plan.Steps; t++)
                {
                    int column = block[mode, t];
                    var rows = problem.Column(column);
                    if (problem.Cost[column] == 0 && problem.Lower[column] == 0 && problem.Upper[column] == 1 && (rows.IsEmpty || (rows[0].Index >= block.FirstRow && rows[^1].Index < block.EndRow)))
                        relaxed.Add((column, block[power, t], block[opposite, t]));
                }
            }
        }

        foreach (var (column, _, _) in relaxed)
            problem.IsInteger[column] = false;
        return relaxed;
    }

    public static void SetSwitches(double[] values, List<(int Switch, int Power, int Opposite)> relaxed)
    {
        foreach (var (column, power, opposite) in relaxed)
            values[column] = values[column] > 0 && values[power] > Math.Max(0, values[opposite]) ? 1 : 0;
    }
}
