namespace BessGen.Studies.Reports;

/// <summary>Maps the values from Min to Max to the pixels from From to To.</summary>
internal readonly record struct Scale(double Min, double Max, double From, double To, bool IsLog = false)
{
    /// <summary>The pixel of a value. A value outside the range is drawn at its edge.</summary>
    public double this[double value] => From + (To - From) * (Warp(Math.Clamp(value, Min, Max)) - Warp(Min)) / (Warp(Max) - Warp(Min));

    /// <summary>The value at a share of the way from Min to Max.</summary>
    public double At(double share) => IsLog ? Min * Math.Pow(Max / Min, share) : Min + share * (Max - Min);

    private double Warp(double value) => IsLog ? Math.Log(value) : value;
}
