using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>
/// Sorts the user's columns and rows by the step that they touch, from the matrix alone. It spreads out from the
/// batteries one hop at a time, so the order of the rows does not matter. A row that meets two ports is a link.
/// </summary>
internal sealed class PortFinder(Problem problem, FlatList<int> portOfColumn, FlatList<int> portOfRow, int batteryPorts)
{
    /// <summary>In no port yet.</summary>
    public const int Unknown = -1;

    /// <summary>In no port: a constant, a switch that follows the power, or a row that needs no care.</summary>
    public const int Idle = -2;

    public const int Link = -3;

    public List<int> Links { get; } = [];

    /// <summary>All ports. Those after the batteries' hold what touches no battery except through links.</summary>
    public int Ports { get; private set; } = batteryPorts;

    /// <returns>A row that lies further from a battery than a step's own rows would, if there is one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Run(int mostHops)
    {
        using FlatList<int> pending = new(), placed = new();
        for (int row = 0; row < problem.Rows; row++)
        {
            if (portOfRow[row] == Unknown)
                pending.Add(row);
        }

        for (int hop = 0; Classify(pending, placed); hop++)
        {
            if (hop == mostHops)
                return placed[0];
            foreach (int row in placed.Span)
                Claim(row);
        }

        GroupTheRest(pending.Span);
        Links.Sort();
        return null;
    }

    /// <summary>Moves the rows that now meet one port from the first list to the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Classify(FlatList<int> pending, FlatList<int> placed)
    {
        int kept = 0;
        placed.Truncate(0);
        foreach (int row in pending.Span)
        {
            int port = portOfRow[row] = PortOf(row);
            if (port == Unknown)
                pending[kept++] = row;
            else if (port == Link)
                Links.Add(row);
            else
                placed.Add(row);
        }

        pending.Truncate(kept);
        return placed.Count > 0;
    }

    /// <summary>Gives the row's columns its port, unless another step has just taken one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Claim(int row)
    {
        if (PortOf(row) == Link)
        {
            portOfRow[row] = Link;
            Links.Add(row);
            return;
        }

        foreach (var (column, _) in problem.Row(row))
        {
            if (portOfColumn[column] == Unknown)
                portOfColumn[column] = portOfRow[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PortOf(int row)
    {
        int found = Unknown;
        foreach (var (column, _) in problem.Row(row))
        {
            int port = portOfColumn[column];
            if (port >= 0 && found >= 0 && port != found)
                return Link;
            found = port >= 0 ? port : found;
        }

        return found;
    }

    /// <summary>The columns left over form one port for each group that rows or links join.</summary>
    private void GroupTheRest(ReadOnlySpan<int> rows)
    {
        if (!portOfColumn.Span.Contains(Unknown))
            return;
        var unions = new Unions(problem.Columns);
        foreach (int row in Links.Concat(rows.ToArray()))
        {
            int first = -1;
            foreach (var (column, _) in problem.Row(row))
            {
                if (portOfColumn[column] == Unknown)
                    unions.Join(column, first = first < 0 ? column : first);
            }
        }

        for (int column = 0; column < problem.Columns; column++)
        {
            if (portOfColumn[column] != Unknown)
                continue;
            int root = unions.Find(column);
            if (portOfColumn[root] == Unknown)
                portOfColumn[root] = Ports++;
            portOfColumn[column] = portOfColumn[root];
        }

        foreach (int row in rows)
            portOfRow[row] = PortOf(row);
    }
}
