using System.Runtime.CompilerServices;
using BessGen.Building;
using BessGen.Solving.Models;

namespace BessGen.Solving.Reading;

/// <summary>Finds each block's structure in the problem that was read.</summary>
internal static class StoreReader
{
    public static Store Read(Problem problem, BlockLayout block, bool isExact) => new()
    {
        Name = block.Plan.Name,
        Steps = block.Plan.Steps,
        IsExact = isExact,
        Stride = block.Stride,
        FirstCharge = block[Role.Charge],
        FirstDischarge = block[Role.Discharge],
        FirstEnergy = block[Role.Energy],
        FirstSpill = block[Role.Spill],
        FirstChargeSwitch = block[Role.IsCharging],
        FirstDischargeSwitch = block[Role.IsDischarging],
        Start = block[Role.InitialEnergy],
        FirstRow = block.FirstRow,
        EndRow = block.EndRow,
        Balances = FindBalances(problem, block),
    };

    /// <summary>The switches of exact blocks that the user has left alone. The exact solve does their job.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="stores">Its blocks.</param>
    /// <param name="inUse">The columns in squares and in the user's pairs.</param>
    public static List<Switch> FindSwitches(Problem problem, IEnumerable<Store> stores, IEnumerable<int> inUse)
    {
        var switches = new List<Switch>();
        Store[] switched = [.. stores.Where(store => store.IsExact && store.FirstChargeSwitch != Store.None)];
        if (switched.Length == 0 || problem.Extras is not null)
            return switches;

        var used = problem.Enforced.Values.Select(condition => condition.Column).Concat(inUse).ToHashSet();
        foreach (var store in switched)
        {
            bool hasTwo = store.FirstDischargeSwitch != Store.None;
            for (int t = 0; t < store.Steps; t++)
            {
                // One row joins a step's two switches, so neither is free unless both are.
                int charging = store.FirstChargeSwitch + (t * store.Stride);
                int discharging = store.FirstDischargeSwitch + (t * store.Stride);
                if (!IsPrivate(store, charging) || (hasTwo && !IsPrivate(store, discharging)))
                    continue;
                switches.Add(new Switch(charging, store.Charge(t)));
                if (hasTwo)
                    switches.Add(new Switch(discharging, store.Discharge(t)));
            }
        }

        return switches;

        bool IsPrivate(Store store, int column)
        {
            var rows = problem.Column(column);
            return problem.Cost[column] == 0 && problem.Lower[column] == 0 && problem.Upper[column] == 1
                && !used.Contains(column)
                && (rows.IsEmpty || (rows[0].Index >= store.FirstRow && rows[^1].Index < store.EndRow));
        }
    }

    /// <summary>A step's balance is the first of the block's rows to hold its energy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindBalances(Problem problem, BlockLayout block)
    {
        int[] balances = new int[block.Plan.Steps];
        int step = 0, energy = block[Role.Energy];
        for (int row = block.FirstRow; row < block.EndRow && step < balances.Length; row++)
        {
            foreach (var entry in problem.Row(row))
            {
                if (entry.Index != energy)
                    continue;
                if (!problem.IsEquality(row))
                    return [];
                balances[step++] = row;
                energy += block.Stride;
                break;
            }
        }

        return step == balances.Length ? balances : [];
    }
}
