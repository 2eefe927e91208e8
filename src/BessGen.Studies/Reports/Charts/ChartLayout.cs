namespace BessGen.Studies.Reports;

/// <summary>Chooses a chart's ranges, and draws its legend, axes and layers.</summary>
internal sealed class ChartLayout(Chart chart, string title, IReadOnlyList<Layer> layers, IReadOnlyList<Layer> toCover)
{
    // One left margin for most charts keeps the time axes of a page in line.
    private const double Left = 60, Right = SvgCanvas.PageWidth - 28, Bottom = 42;
    private const int XTicks = 10;

    public SvgCanvas Draw()
    {
        var (xMin, xMax) = XRange();
        var (yMin, yMax, yTicks) = YRange(xMin, xMax);
        var legend = new Legend(title, layers.Select(layer => layer.Key));
        double top = legend.Height + (chart.YLabel is null ? 14 : 28), bottom = top + chart.Height;
        double left = Math.Max(Left, yTicks.Select(tick => SvgCanvas.TextWidth(tick.Label) + 14).DefaultIfEmpty().Max());
        double binHours = TimeAxis.RoundLength(xMax - xMin, Plot.MostBins);

        var canvas = new SvgCanvas(SvgCanvas.PageWidth, bottom + Bottom, title);
        var plot = new Plot(
            canvas, new Scale(xMin, xMax, left, Right, chart.LogX), new Scale(yMin, yMax, bottom, top),
            chart.Time is null ? 1.0 / Plot.MostBins : binHours / (xMax - xMin));

        legend.Draw(canvas);
        DrawYAxis(plot, yTicks);
        DrawXAxis(plot);
        foreach (var layer in layers.OrderBy(layer => layer is not MarkLayer))
            layer.Draw(plot);
        if (plot.HasSummaries)
        {
            string stretch = chart.Time is null ? "each stretch" : "every " + Numbers.Duration(binHours);
            canvas.Text(Right, bottom + 35, $"Mean (solid) and range (pale) of {stretch}", Palette.Muted, 11, TextAnchor.End);
        }
        return canvas;
    }

    private (double Min, double Max) XRange()
    {
        if (chart.Window is { } window && window.To > window.From)
            return window;
        var (min, max) = Extremes(layers.SelectMany(layer => layer.Xs).Where(x => !chart.LogX || x > 0), chart.LogX ? 1 : 0);
        if (!chart.LogX)
            return max > min ? (min, max) : Ticks.Widen(min, max, XTicks);
        double first = Math.Floor(Math.Log10(min));
        return (Math.Pow(10, first), Math.Pow(10, Math.Max(first + 1, Math.Ceiling(Math.Log10(max)))));
    }

    private (double Min, double Max, Tick[] Ticks) YRange(double from, double to)
    {
        int count = Math.Max(3, chart.Height / 32);
        var (least, most) = Extremes(toCover.SelectMany(layer => layer.Ys(from, to)), 0);
        (least, most) = (chart.YMin ?? Math.Min(least, chart.YMax ?? least), chart.YMax ?? Math.Max(most, chart.YMin ?? most));
        var (min, max) = Ticks.Widen(least, most, count);
        bool isPoint = most - least <= 1e-6 * (max - min);
        double step = Ticks.Step(isPoint ? max - min : most - least, count);
        if (!isPoint)
            (min, max) = (chart.YMin ?? min, chart.YMax ?? max);
        return (min, max, Ticks.Linear(min, max, step));
    }

    private void DrawYAxis(Plot plot, Tick[] ticks)
    {
        foreach (var (value, label) in ticks)
        {
            plot.Canvas.Line(plot.X.From, plot.Y[value], Right, plot.Y[value], value == 0 ? Palette.Grey : Palette.Rule);
            plot.Canvas.Text(plot.X.From - 8, plot.Y[value] + 4, label, Palette.Muted, anchor: TextAnchor.End);
        }
        if (chart.YLabel is not null)
            plot.Canvas.Text(8, plot.Y.To - 12, SafeText.Shorten(chart.YLabel, 100), Palette.Muted, 11);
    }

    private void DrawXAxis(Plot plot)
    {
        var (min, max, bottom) = (plot.X.Min, plot.X.Max, plot.Y.From);
        var (ticks, timeLabel) = chart.Time?.Label(min, max)
            ?? (chart.LogX ? Ticks.Logarithmic(min, max) : Ticks.Linear(min, max, Ticks.Step(max - min, XTicks)), "");
        double taken = double.NegativeInfinity;
        foreach (var (value, label) in ticks)
        {
            double x = plot.X[value], half = SvgCanvas.TextWidth(label) / 2;
            plot.Canvas.Line(x, bottom, x, bottom + 4, Palette.Grey);
            if (x - half < taken || x + half > SvgCanvas.PageWidth)
                continue;
            plot.Canvas.Text(x, bottom + 18, label, Palette.Muted, anchor: TextAnchor.Middle);
            taken = x + half + 4;
        }
        plot.Canvas.Text((plot.X.From + Right) / 2, bottom + 35, chart.XLabel ?? timeLabel, Palette.Muted, 11, TextAnchor.Middle);
    }

    private static (double Min, double Max) Extremes(IEnumerable<double> values, double otherwise) =>
        values.DefaultIfEmpty(otherwise).Aggregate(
            (Min: double.PositiveInfinity, Max: double.NegativeInfinity),
            (range, value) => (Math.Min(range.Min, value), Math.Max(range.Max, value)));
}
