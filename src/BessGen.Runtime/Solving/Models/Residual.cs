namespace BessGen.Solving.Models;

/// <summary>A squared column, read back from the one row that defines it: Constant + Σ Terms.</summary>
internal sealed record Residual(int Row, double Constant, Entry[] Terms)
{
    public static Residual Of(Problem problem, int column)
    {
        var (row, own) = problem.Column(column)[0];
        return new(row, problem.RowLower[row] / own, [.. problem.Row(row).ToArray().Where(entry => entry.Index != column).Select(entry => entry with { Value = -entry.Value / own })]);
    }

    /// <summary>How near 0 the columns' bounds let it come.</summary>
    public double Least(double[] lower, double[] upper)
    {
        double low = Constant + Terms.Sum(term => term.Value * (term.Value > 0 ? lower : upper)[term.Index]);
        double high = Constant + Terms.Sum(term => term.Value * (term.Value > 0 ? upper : lower)[term.Index]);
        return low > 0 ? low : high < 0 ? -high : 0;
    }
}
