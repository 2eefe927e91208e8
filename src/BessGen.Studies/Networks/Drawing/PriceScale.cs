using BessGen.Studies.Reports;

namespace BessGen.Studies.Networks;

/// <summary>Colours the buses from light to dark as their price rises.</summary>
internal sealed class PriceScale
{
    private const int Shades = 24;

    // One bus behind a full line would otherwise leave all the others in one shade.
    private const double OutlierShare = 0.03;

    private static readonly (double R, double G, double B)[] Stops =
        [(255, 247, 188), (127, 205, 187), (44, 127, 184), (37, 20, 110)];

    private readonly double[] prices;
    private readonly double lowest, highest, from, to;

    private PriceScale(double[] prices)
    {
        this.prices = prices;
        double[] sorted = [.. prices.Order()];
        int outliers = (int)(OutlierShare * sorted.Length);
        (lowest, highest) = (sorted[0], sorted[^1]);
        (from, to) = (sorted[outliers], sorted[^(outliers + 1)]);
        if (PriceReport.Shown(from) == PriceReport.Shown(to))
            (from, to) = (lowest, highest);
    }

    /// <summary>Null where the prices are unknown, or the same everywhere.</summary>
    public static PriceScale? Of(double[]? prices) =>
        prices is null || PriceReport.Shown(prices.Min()) == PriceReport.Shown(prices.Max()) ? null : new(prices);

    public string Color(int bus) => Shade(Math.Clamp((prices[bus] - from) / (to - from), 0, 1));

    public void DrawLegend(SvgCanvas canvas, double x, double y, string title)
    {
        const double ShadeWidth = 7;
        string start = $"{title}: {(lowest < from ? "≤ " : "")}{PriceReport.Shown(from)}";
        double left = x + SvgCanvas.TextWidth(start) + 6;
        canvas.Text(x, y + 4, start);
        for (int i = 0; i < Shades; i++)
            canvas.Rect(left + i * ShadeWidth, y - 6, ShadeWidth + 0.5, 12, Shade(i / (Shades - 1.0)));
        canvas.Text(left + Shades * ShadeWidth + 8, y + 4, $"{(highest > to ? "≥ " : "")}{PriceReport.Shown(to)}");
    }

    private static string Shade(double share)
    {
        double place = share * (Stops.Length - 1);
        int stop = Math.Min((int)place, Stops.Length - 2);
        int Mix(double a, double b) => (int)Math.Round(double.Lerp(a, b, place - stop));
        var (a, b) = (Stops[stop], Stops[stop + 1]);
        return $"#{Mix(a.R, b.R):x2}{Mix(a.G, b.G):x2}{Mix(a.B, b.B):x2}";
    }
}
