using BessGen.Solving.Models;

namespace BessGen.Solving.Engines;

/// <summary>The rows that were added to a linear problem to describe its squares. Those long unused are dropped, to keep each solve small.</summary>
internal sealed class CutPool(HighsEngine engine, int firstRow, int squares) : IDisposable
{
    private const int IdleSolves = 20;

    private readonly List<int> lastUsed = [];
    private Problem pending = new();
    private int solves;
    private int limit = 12 * squares;

    public bool HasNew => pending.Rows > 0;

    public void Add(double lower, params ReadOnlySpan<Entry> entries) => pending.AddRow(lower, double.PositiveInfinity, entries);

    /// <summary>Hands the new rows to the solver.</summary>
    /// <param name="mayDrop">False while a solve is converging, which could otherwise go round in circles.</param>
    public void Flush(bool mayDrop)
    {
        if (mayDrop && engine.IsWarm && lastUsed.Count > limit)
        {
            engine.DeleteRows([.. Enumerable.Range(0, lastUsed.Count).Where(cut => lastUsed[cut] < solves - IdleSolves).Select(cut => firstRow + cut)]);
            lastUsed.RemoveAll(used => used < solves - IdleSolves);
            limit = lastUsed.Count + (4 * squares);
        }

        if (!HasNew)
            return;
        engine.AddRows(pending);
        lastUsed.AddRange(Enumerable.Repeat(solves, pending.Rows));
        pending.Dispose();
        pending = new Problem();
    }

    public void Dispose() => pending.Dispose();

    public void NoteUse(double[]? duals)
    {
        solves++;
        for (int cut = 0; duals is not null && cut < lastUsed.Count; cut++)
        {
            if (duals[firstRow + cut] != 0)
                lastUsed[cut] = solves;
        }
    }
}
