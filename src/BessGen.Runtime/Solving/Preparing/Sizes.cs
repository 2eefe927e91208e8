namespace BessGen.Solving.Preparing;

/// <summary>A sample of sizes, of which the largest may only mean "no limit" and the smallest may be rounding.</summary>
internal sealed class Sizes
{
    // Below this share of what must happen, a size is the rounding of a 0.
    private const double Dust = 1e-11;

    private readonly List<double> sizes = [];
    private bool isSorted;

    /// <summary>The largest size that every solution has.</summary>
    public double Demand { get; private set; }

    public bool IsEmpty => sizes.Count == 0;

    public void Add(double size, double demand = 0)
    {
        if (size > 0 && double.IsFinite(size))
            sizes.Add(size);
        Demand = demand > Demand ? demand : Demand;
        isSorted = false;
    }

    /// <summary>The size below which this share of them lie, or 1 if there are none.</summary>
    public double Quantile(double share, bool countsDust = false)
    {
        if (!isSorted)
            sizes.Sort();
        isSorted = true;
        int first = countsDust ? 0 : sizes.FindIndex(size => size >= Dust * Demand);
        return IsEmpty || first < 0 ? 1 : sizes[first + (int)(share * (sizes.Count - first))];
    }
}
