using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>
/// One energy balance: e = Retained·(e before) + Added + Stored·c − Drawn·d − Spilled·spill. The start of a block is a
/// step too, in which nothing moves. A column that it does not have is <see cref="Store.None"/>.
/// </summary>
internal readonly record struct Step(
    int Charge, int Discharge, int Spill, int Energy, double Stored, double Drawn, double Spilled, double Retained, double Added)
{
    /// <summary>Whether the solver chooses this energy freely, as at the start of a cyclic horizon.</summary>
    public bool IsFreeStart => Charge == Store.None && Retained == 0;

    /// <summary>By how much a solution's powers move the energy.</summary>
    public double MoveAt(double[] values) => Charge == Store.None
        ? (IsFreeStart ? values[Energy] : 0)
        : (Stored * values[Charge]) - (Drawn * values[Discharge]) - (Spill == Store.None ? 0 : Spilled * values[Spill]);
}

/// <summary>One battery through all its blocks, or a stretch of that, as a range of the steps of <see cref="Structure"/>.</summary>
internal sealed record Chain(string Name, int First, int End)
{
    public int Count => End - First;

    /// <summary>What a stretch that begins after the battery's first step pays for the energy that it starts from.</summary>
    public double? StartPrice { get; init; }

    /// <summary>What it is paid for the energy that it ends with.</summary>
    public double EndPrice { get; init; }
}

/// <summary>Reads the batteries' steps from their balance rows, and frees the rows that the steps then stand for.</summary>
internal sealed class ChainReader(UserModel model, Problem problem, FlatList<Step> steps)
{
    public List<Chain> Chains { get; } = [];

    /// <returns>What keeps a block from being read, if anything.</returns>
    public string? Read()
    {
        Store[] stores = [.. model.Stores.Where(store => store.IsExact)];
        var byLastEnergy = stores.ToDictionary(store => store.Energy(store.Steps - 1));
        var next = new Dictionary<Store, (Store Store, int Row)>();
        var firsts = new List<Store>();
        foreach (var store in stores)
        {
            if (store.Balances.Length == 0)
                return $"an energy balance of {store.Name} was changed";
            if (LinkOf(store) is not var (row, before) || !byLastEnergy.TryGetValue(before, out var previous) || !next.TryAdd(previous, (store, row)))
                firsts.Add(store);
        }

        foreach (var first in firsts)
        {
            int start = steps.Count;
            if (first.Start != Store.None)
                steps.Add(Still(first.Start, retained: 0));
            for (var store = first; ; store = next[store].Store)
            {
                if (ReadSteps(store) is { } why)
                    return why;
                if (!next.TryGetValue(store, out var link))
                    break;
                steps.Add(Still(link.Store.Start, retained: 1));
                problem.Free(link.Row);
            }

            Chains.Add(new Chain(first.Name, start, steps.Count));
        }

        return null;
    }

    /// <summary>Frees the formulations' rows that have become needless since more columns were fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FreeTighteningRows(UserModel model, Problem problem)
    {
        foreach (var store in model.Stores.Where(store => store.IsExact))
        {
            for (int t = 0; t < store.Steps; t++)
                FreeTighteningRows(problem, store, t);
        }
    }

    private static Step Still(int energy, double retained) => new(Store.None, Store.None, Store.None, energy, 0, 0, 0, retained, 0);

    /// <summary>The row that makes a block's start equal to another column, and that column.</summary>
    private (int Row, int Column)? LinkOf(Store store)
    {
        for (int row = store.FirstRow; row < store.Balances[0]; row++)
        {
            if (problem.Row(row) is [var a, var b] && a.Value == -b.Value && (a.Index == store.Start || b.Index == store.Start)
                && problem.IsEquality(row) && problem.RowLower[row] == 0)
            {
                return (row, a.Index + b.Index - store.Start);
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? ReadSteps(Store store)
    {
        for (int t = 0; t < store.Steps; t++)
        {
            int row = store.Balances[t], c = store.Charge(t), d = store.Discharge(t), e = store.Energy(t);
            int spill = store.Spill(t), before = store.Before(t);
            double own = 0, stored = 0, drawn = 0, spilled = 0, retained = 0, added = problem.RowLower[row];
            foreach (var (column, value) in problem.Row(row))
            {
                if (column == e)
                    own = value;
                else if (column == c)
                    stored = -value;
                else if (column == d)
                    drawn = value;
                else if (column == before)
                    retained = -value;
                else if (column == spill)
                    spilled = value;
                else if (problem.IsFixed(column))
                    added -= value * problem.Lower[column];
                else
                    return Unusual(store, row);
            }

            retained = before == Store.None ? own : retained;
            if (!problem.IsEquality(row) || !(stored / own > 0 && drawn / own > 0 && retained / own > 0 && spilled / own >= 0))
                return Unusual(store, row);
            steps.Add(new Step(c, d, spill, e, stored / own, drawn / own, spilled / own, retained / own, added / own));
            problem.Free(row);
            FreeTighteningRows(problem, store, t);
        }

        return null;
    }

    private string Unusual(Store store, int row) => $"{model.RowName(row)} is no plain energy balance of {store.Name}";

    /// <summary>
    /// A formulation's limits on a step's powers and the energy before it only cut off burning, so a real battery needs
    /// none of them. If the user has made one matter, the check finds it broken.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FreeTighteningRows(Problem problem, Store store, int t)
    {
        int c = store.Charge(t), d = store.Discharge(t), spill = store.Spill(t), before = store.Before(t);
        int end = t + 1 < store.Steps ? store.Balances[t + 1] : store.EndRow;
        for (int row = store.Balances[t] + 1; row < end; row++)
        {
            var entries = problem.Row(row);
            bool isOneSided = double.IsInfinity(problem.RowLower[row]) || double.IsInfinity(problem.RowUpper[row]);
            int known = 0;
            foreach (var (column, _) in entries)
                known += column == c || column == d || column == before || column == spill || problem.IsFixed(column) ? 1 : 0;
            if (isOneSided && known == entries.Length && known > 1 && !IsBound(problem, entries))
                problem.Free(row);
        }
    }

    /// <summary>Whether only one of the row's columns can vary. Such a row may be a size that was fixed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBound(Problem problem, Span<Entry> entries)
    {
        int free = 0;
        foreach (var (column, _) in entries)
            free += problem.IsFixed(column) ? 0 : 1;
        return free <= 1;
    }
}
