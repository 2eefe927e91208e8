namespace BessGen.Solving.Methods.General;

/// <summary>How much closing each column has raised the bound so far, for each unit it held.</summary>
internal sealed class PseudoCosts
{
    private readonly Dictionary<int, (double Sum, int Count)> seen = [];
    private double sum = 1e-9;
    private int count = 1;

    public void Record(int column, double removed, double gain)
    {
        var before = seen.GetValueOrDefault(column);
        seen[column] = (before.Sum + (gain / removed), before.Count + 1);
        (sum, count) = (sum + (gain / removed), count + 1);
    }

    /// <summary>A column that was never closed counts as dearer than the average, so that each gets tried.</summary>
    public double Expected(int column, double[] values)
    {
        var own = seen.GetValueOrDefault(column);
        return values[column] * (own.Sum + (2 * sum / count)) / (own.Count + 1);
    }
}
