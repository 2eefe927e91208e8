namespace BessGen.Studies.Reports;

/// <summary>The colours of the charts.</summary>
public static class Palette
{
    /// <summary>For discharge, and for exact results.</summary>
    public const string Blue = "#1f6fb2";

    /// <summary>For charge.</summary>
    public const string Orange = "#e68a1e";

    /// <summary>A series colour.</summary>
    public const string Green = "#3d9950";

    /// <summary>For what a real battery cannot do.</summary>
    public const string Red = "#c9372c";

    /// <summary>A series colour.</summary>
    public const string Purple = "#8459b8";

    /// <summary>For stored energy.</summary>
    public const string Teal = "#12908e";

    /// <summary>A series colour.</summary>
    public const string Yellow = "#d4b106";

    /// <summary>A series colour.</summary>
    public const string Sky = "#5fb0e6";

    /// <summary>For limits and references.</summary>
    public const string Grey = "#8a94a0";

    /// <summary>For text, and for input series.</summary>
    public const string Ink = "#1d2733";

    /// <summary>For labels and small print.</summary>
    public const string Muted = "#5b6675";

    /// <summary>For grid lines and borders.</summary>
    public const string Rule = "#e2e6eb";
}
