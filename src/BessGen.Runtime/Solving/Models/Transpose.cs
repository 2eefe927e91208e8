namespace BessGen.Solving.Models;

/// <summary>A problem's matrix by column.</summary>
internal sealed class Transpose
{
    private readonly int[] start;
    private readonly Entry[] entries;

    public Transpose(Problem problem)
    {
        start = new int[problem.Columns + 1];
        foreach (var entry in problem.Entries.Span)
            start[entry.Index + 1]++;
        for (int j = 0; j < problem.Columns; j++)
            start[j + 1] += start[j];

        entries = new Entry[problem.Entries.Count];
        int[] next = [.. start];
        for (int row = 0; row < problem.Rows; row++)
        {
            foreach (var (column, value) in problem.Row(row))
                entries[next[column]++] = new Entry(row, value);
        }
    }

    public ReadOnlySpan<Entry> this[int column] => entries.AsSpan(start[column]..start[column + 1]);
}
