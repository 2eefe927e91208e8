using System.Globalization;
using System.Text;
using static BessGen.Studies.Reports.SafeText;

namespace BessGen.Studies.Reports;

/// <summary>Which part of a text stands at its position.</summary>
public enum TextAnchor
{
    /// <summary>Its left end.</summary>
    Start,

    /// <summary>Its centre.</summary>
    Middle,

    /// <summary>Its right end.</summary>
    End,
}

/// <summary>
/// Shapes and text in pixels from the top left. Text is left to the viewer to set, so drawing needs no fonts
/// and no native library, which cluster nodes and containers often lack.
/// </summary>
/// <param name="width">The width in pixels. A report is <see cref="PageWidth"/> wide.</param>
/// <param name="height">The height in pixels.</param>
/// <param name="title">What the picture shows, for screen readers. It is not drawn.</param>
public sealed class SvgCanvas(double width, double height, string title) : IChart
{
    /// <summary>The width at which a report shows a picture unscaled.</summary>
    public const int PageWidth = 920;

    private readonly StringBuilder shapes = new();

    /// <summary>A generous guess at the width of a text, since the viewer's font is unknown.</summary>
    public static double TextWidth(string text, double size = 12) =>
        size * text.Sum(c => c >= '\u2E80' ? 1 : " .,:;il()".Contains(c) ? 0.34 : char.IsUpper(c) || c is 'm' or 'w' ? 0.78 : 0.61);

    /// <summary>Draws a straight line.</summary>
    public SvgCanvas Line(double x1, double y1, double x2, double y2, string color, double width = 1, bool dashed = false) =>
        Stroke($"M{Pixels(x1)} {Pixels(y1)}L{Pixels(x2)} {Pixels(y2)}", color, width, dashed);

    /// <summary>Draws a filled rectangle.</summary>
    public SvgCanvas Rect(double x, double y, double width, double height, string fill, double opacity = 1) =>
        Fill($"M{Pixels(x)} {Pixels(y)}H{Pixels(x + width)}V{Pixels(y + height)}H{Pixels(x)}Z", fill, opacity);

    /// <summary>Draws a circle.</summary>
    public SvgCanvas Circle(double x, double y, double radius, string fill, string stroke = "none", double strokeWidth = 1) =>
        Add($"<circle cx=\"{Pixels(x)}\" cy=\"{Pixels(y)}\" r=\"{Pixels(radius)}\" "
            + $"fill=\"{ForMarkup(fill)}\"{Outline(stroke, strokeWidth)}/>");

    /// <summary>Draws a closed shape. The opacity is that of its fill.</summary>
    public SvgCanvas Polygon(
        IEnumerable<(double X, double Y)> points, string fill, string stroke = "none",
        double opacity = 1, double strokeWidth = 1) =>
        Add($"<polygon points=\"{string.Join(' ', points.Select(p => $"{Pixels(p.X)},{Pixels(p.Y)}"))}\""
            + $"{Paint(fill, opacity)}{Outline(stroke, strokeWidth)}/>");

    /// <summary>Draws one line of text with its baseline at <paramref name="y"/>. A halo keeps it readable over lines.</summary>
    public SvgCanvas Text(
        double x, double y, string text, string color = Palette.Ink, double size = 12,
        TextAnchor anchor = TextAnchor.Start, bool bold = false, bool halo = false)
    {
        string style = (size == 12 ? "" : $" font-size=\"{Pixels(size)}\"")
            + anchor switch { TextAnchor.Middle => " text-anchor=\"middle\"", TextAnchor.End => " text-anchor=\"end\"", _ => "" }
            + (bold ? " font-weight=\"600\"" : "")
            + (halo ? Outline("#fff", 4) + " paint-order=\"stroke\"" : "");
        return Add($"<text x=\"{Pixels(x)}\" y=\"{Pixels(y)}\" fill=\"{ForMarkup(color)}\"{style}>{ForMarkup(text)}</text>");
    }

    /// <summary>Charts to be compared, as one picture: each beneath the one before, and all on one scale.</summary>
    public static SvgCanvas Column(string title, params Chart[] charts)
    {
        const double Space = 10;
        var parts = charts.Select(chart => chart.Draw(sameScaleAs: charts)).ToList();
        var column = new SvgCanvas(PageWidth, parts.Sum(part => part.Height + Space), title);
        double top = Space;
        foreach (var part in parts)
        {
            column.Add($"<g transform=\"translate(0 {Pixels(top)})\">\n{part.shapes}</g>");
            top += part.Height + Space;
        }
        return column;
    }

    /// <inheritdoc/>
    public string ToSvg() => $"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{Pixels(width)}" height="{Pixels(height)}" viewBox="0 0 {Pixels(width)} {Pixels(height)}" role="img" aria-label="{ForMarkup(title)}" font-family="{ReportStyle.Fonts}" font-size="12" stroke-linejoin="round">
        <rect width="100%" height="100%" fill="#fff"/>
        {shapes}</svg>

        """;

    private double Height => height;

    internal static string Pixels(double value) => (Math.Round(value, 1) + 0.0).ToString(CultureInfo.InvariantCulture);

    internal SvgCanvas Stroke(string path, string color, double width, bool dashed = false) =>
        Add($"<path d=\"{path}\" fill=\"none\"{Outline(color, width)}{(dashed ? " stroke-dasharray=\"5 4\"" : "")}/>");

    internal SvgCanvas Fill(string path, string color, double opacity) => Add($"<path d=\"{path}\"{Paint(color, opacity)}/>");

    private static string Paint(string color, double opacity) =>
        $" fill=\"{ForMarkup(color)}\"{(opacity == 1 ? "" : $" fill-opacity=\"{Numbers.Format(opacity, "0.##")}\"")}";

    private static string Outline(string color, double width) =>
        color == "none" ? "" : $" stroke=\"{ForMarkup(color)}\" stroke-width=\"{Pixels(width)}\"";

    private SvgCanvas Add(string element)
    {
        shapes.Append(element).Append('\n');
        return this;
    }
}
