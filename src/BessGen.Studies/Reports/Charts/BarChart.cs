namespace BessGen.Studies.Reports;

/// <summary>Horizontal bars, each with its label and its total.</summary>
/// <param name="title">What the chart shows.</param>
public sealed class BarChart(string title) : IChart
{
    private const double RowHeight = 26, BarHeight = 16, Margin = 8;

    private readonly List<(string Label, (string Part, double Value, string Color)[] Parts)> bars = [];

    /// <summary>The .NET format of the totals. By default they show about five significant digits.</summary>
    public string? Format { get; init; }

    /// <summary>Values that the scale covers besides the bars, so that two charts can share one.</summary>
    public IReadOnlyList<double> Cover { get; init; } = [];

    /// <summary>Adds a bar.</summary>
    public BarChart Bar(string label, double value, string color) => Bar(label, ("", value, color));

    /// <summary>Adds a bar of several parts, which the legend names. Negative parts run left from zero.</summary>
    public BarChart Bar(string label, params (string Part, double Value, string Color)[] parts)
    {
        if (!parts.All(part => double.IsFinite(part.Value)))
            throw new ArgumentException($"The bar \"{label}\" has a value that is not finite.", nameof(parts));
        bars.Add((SafeText.Shorten(label, 32), parts));
        return this;
    }

    /// <inheritdoc/>
    public string ToSvg()
    {
        var legend = new Legend(
            title,
            bars.SelectMany(bar => bar.Parts).Select(part => new LegendKey(part.Part, part.Color, Swatch.Block)));
        double top = legend.Height + Margin, bottom = top + bars.Count * RowHeight;
        var canvas = new SvgCanvas(SvgCanvas.PageWidth, bottom + Margin, title);
        legend.Draw(canvas);

        double min = Cover.Append(-Most(parts => parts.Sum(part => Math.Max(0, -part.Value)))).Min();
        double max = Cover.Append(Most(parts => parts.Sum(part => Math.Max(0, part.Value)))).Max();
        string format = Format ?? Numbers.FormatFor(Math.Max(max, -min), digits: 5);
        string Total((string Part, double Value, string Color)[] parts) => Numbers.Format(parts.Sum(part => part.Value), format);
        double left = 3 * Margin + bars.Select(bar => SvgCanvas.TextWidth(bar.Label, 13)).DefaultIfEmpty().Max();
        double right = SvgCanvas.PageWidth - 2 * Margin - Most(parts => SvgCanvas.TextWidth(Total(parts)));
        var x = new Scale(min, max > min ? max : 1, left, right);

        double y = top + RowHeight / 2;
        foreach (var (label, parts) in bars)
        {
            canvas.Line(Margin, y + RowHeight / 2, SvgCanvas.PageWidth - Margin, y + RowHeight / 2, Palette.Rule, 0.5);
            double above = 0, below = 0;
            foreach (var (_, value, color) in parts)
            {
                double from = value < 0 ? below + value : above;
                canvas.Rect(x[from], y - BarHeight / 2, x[from + Math.Abs(value)] - x[from], BarHeight, color, Layer.FillOpacity);
                (above, below) = (above + Math.Max(0, value), below + Math.Min(0, value));
            }
            canvas.Text(Margin, y + 4, label, size: 13).Text(x[above] + 6, y + 4, Total(parts), Palette.Muted);
            y += RowHeight;
        }
        return canvas.Line(x[0], top, x[0], bottom, Palette.Grey).ToSvg();
    }

    private double Most(Func<(string Part, double Value, string Color)[], double> measure) =>
        bars.Select(bar => measure(bar.Parts)).DefaultIfEmpty().Max();
}
