using System.Text;
using static BessGen.Studies.Reports.SvgCanvas;

namespace BessGen.Studies.Reports;

/// <summary>A stretch of the x axis, with the least, mean and greatest value that a series takes in it.</summary>
internal readonly record struct Bin(double From, double To, double Low, double Mean, double High);

/// <summary>The area between a chart's axes. It sums up series that have more steps than it has pixels.</summary>
/// <param name="Canvas">Where to draw.</param>
/// <param name="X">The horizontal scale.</param>
/// <param name="Y">The vertical scale.</param>
/// <param name="BinShare">The share of the width that one bin of a long series takes.</param>
internal sealed record Plot(SvgCanvas Canvas, Scale X, Scale Y, double BinShare)
{
    /// <summary>The most steps that are drawn one by one.</summary>
    public const int MostSteps = 750;

    /// <summary>The most bins that a longer series is summed up in.</summary>
    public const int MostBins = 400;

    /// <summary>Whether any series was too long to draw step by step.</summary>
    public bool HasSummaries { get; private set; }

    /// <summary>One bin for each visible step, or for each stretch of a long series. No peak is lost.</summary>
    public (List<Bin> Bins, bool IsSummary) Bins(IReadOnlyList<double> edges, Func<int, Bin> step)
    {
        var visible = Enumerable.Range(0, edges.Count - 1).Where(t => edges[t + 1] > X.Min && edges[t] < X.Max);
        if (!visible.Skip(MostSteps).Any())
            return ([.. visible.Select(step)], false);

        HasSummaries = true;
        var bins = new List<Bin>();
        double end = double.NegativeInfinity;
        foreach (var next in visible.Select(step))
        {
            if (next.From >= end)
            {
                double share = (X[next.From] - X.From) / (X.To - X.From);
                end = X.At((Math.Floor(share / BinShare + 1e-6) + 1 - 1e-6) * BinShare);
                bins.Add(next);
                continue;
            }
            var bin = bins[^1];
            double weight = next.To > bin.From ? (next.To - next.From) / (next.To - bin.From) : 0;
            bins[^1] = new(
                bin.From, next.To,
                Math.Min(bin.Low, next.Low),
                bin.Mean + weight * (next.Mean - bin.Mean),
                Math.Max(bin.High, next.High));
        }
        return (bins, true);
    }

    /// <inheritdoc cref="Bins(IReadOnlyList{double}, Func{int, Bin})"/>
    public (List<Bin> Bins, bool IsSummary) Bins(IReadOnlyList<double> edges, IReadOnlyList<double> values) =>
        Bins(edges, t => new Bin(edges[t], edges[t + 1], values[t], values[t], values[t]));

    /// <summary>Draws a line that is level across each bin.</summary>
    public void Stairs(List<Bin> bins, string color, double width, bool dashed)
    {
        if (bins.Count > 0)
        {
            Canvas.Stroke(
                $"M{Pixels(X[bins[0].From])} {Pixels(Y[bins[0].Mean])}{Path(bins.Select(bin => (bin.Mean, bin.To)))}",
                color, width, dashed);
        }
    }

    /// <summary>Fills each bin between two heights.</summary>
    public void Band(List<Bin> bins, Func<Bin, double> low, Func<Bin, double> high, string color, double opacity)
    {
        if (bins.Count == 0)
            return;
        string there = Path(bins.Select(bin => (high(bin), bin.To)));
        string back = Path(Enumerable.Reverse(bins).Select(bin => (low(bin), bin.From)));
        Canvas.Fill($"M{Pixels(X[bins[0].From])} {Pixels(Y[low(bins[0])])}{there}{back}Z", color, opacity);
    }

    private string Path(IEnumerable<(double Level, double Until)> stairs)
    {
        var path = new StringBuilder();
        string? level = null, until = null;
        foreach (var stair in stairs)
        {
            // Steps at one level share a segment.
            string next = Pixels(Y[stair.Level]);
            if (next != level)
                path.Append(until).Append('V').Append(next);
            (level, until) = (next, "H" + Pixels(X[stair.Until]));
        }
        return path.Append(until).ToString();
    }
}
