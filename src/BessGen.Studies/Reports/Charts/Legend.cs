namespace BessGen.Studies.Reports;

/// <summary>How a series looks in the legend.</summary>
internal enum Swatch
{
    Line,
    Dashes,
    Block,
    Mark,
}

/// <summary>A series' entry in the legend.</summary>
internal readonly record struct LegendKey(string Name, string Color, Swatch Swatch);

/// <summary>A chart's title, and beneath it the names of its series in as many rows as they need.</summary>
internal sealed class Legend
{
    private const double Margin = 8, TitleHeight = 26, RowHeight = 19, SwatchWidth = 18;

    private readonly string title;
    private readonly List<(LegendKey Key, double X, double Y)> entries = [];

    public Legend(string title, IEnumerable<LegendKey> keys)
    {
        this.title = SafeText.Shorten(title, 100);
        double x = Margin, y = TitleHeight;
        foreach (var key in keys.Where(key => key.Name != "").Distinct())
        {
            string name = SafeText.Shorten(key.Name, 60);
            double width = SwatchWidth + 6 + SvgCanvas.TextWidth(name);
            if (x + width > SvgCanvas.PageWidth - Margin)
                (x, y) = (Margin, y + RowHeight);
            entries.Add((key with { Name = name }, x, y + RowHeight / 2));
            x += width + 14;
        }
        Height = entries.Count == 0 ? y : y + RowHeight;
    }

    public double Height { get; }

    public void Draw(SvgCanvas canvas)
    {
        canvas.Text(Margin, 18, title, size: 14, bold: true);
        foreach (var ((name, color, swatch), x, y) in entries)
        {
            if (swatch is Swatch.Line or Swatch.Dashes)
                canvas.Line(x, y, x + SwatchWidth, y, color, 2, swatch == Swatch.Dashes);
            else if (swatch == Swatch.Block)
                canvas.Rect(x, y - 5, SwatchWidth, 10, color, Layer.FillOpacity);
            else
                canvas.Rect(x, y - 6, SwatchWidth, 12, color, MarkLayer.Tint).Rect(x, y - 6, SwatchWidth, 3, color);
            canvas.Text(x + SwatchWidth + 6, y + 4, name, Palette.Muted);
        }
    }
}
