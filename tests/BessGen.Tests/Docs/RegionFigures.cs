using System.Globalization;
using BessGen.Studies.Reports;
using Google.OrTools.ModelBuilder;
using Point = (double C, double D);

namespace BessGen.Tests;

/// <summary>Draws Example 1's feasible regions by probing the generated constraints. BESSGEN_REDRAW=1 rewrites the images in the docs.</summary>
public class RegionFigures
{
    private const double Left = 46, Bottom = 256, PixelsPerUnit = 200;

    [Theory]
    [InlineData(Formulation.ExactMilp)]
    [InlineData(Formulation.SimpLp)]
    [InlineData(Formulation.NaAlLp)]
    [InlineData(Formulation.RelaxLp)]
    [InlineData(Formulation.ExtnLp)]
    public void TheImageShowsWhatIsGenerated(Formulation formulation)
    {
        string path = Path.Combine(Folders.Repo, "docs", "images", $"region-{formulation}.svg"), drawn = Draw(formulation).ReplaceLineEndings("\n");
        if (Environment.GetEnvironmentVariable("BESSGEN_REDRAW") == "1")
            File.WriteAllText(path, drawn);
        Assert.Equal(drawn, File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData(Formulation.TightMilp, Formulation.ExactMilp)]
    [InlineData(Formulation.HullLp, Formulation.ExtnLp)]
    [InlineData(Formulation.RobustLp, Formulation.NaAlLp)]
    public void TheOthersShareAnImage(Formulation formulation, Formulation shown) => Assert.Equal(Region(shown), Region(formulation));

    /// <summary>The corners, anticlockwise from the origin. A set with no simultaneous point is two segments, which return to the origin.</summary>
    private static List<Point> Region(Formulation formulation)
    {
        var model = new Model();
        var block = new Example1().Hour.Add(model, formulation);
        var (c, d, both) = (block.Charge[0], block.Discharge[0], model.NewNumVar(0, 1, "both"));
        model.Add(both <= c);
        model.Add(both <= d);

        Point a = Farthest(c - (1000 * d)), b = Farthest(d - (1000 * c));
        return Farthest(both) is { C: > 0, D: > 0 } ? [(0, 0), a, .. Between(a, b), b] : [(0, 0), a, (0, 0), b];

        Point Farthest(LinearExpr direction)
        {
            model.Maximize(direction);
            var solution = BessSolver.Solve(model, Trade.Precise);
            return (Math.Round(solution.Value(c), 6), Math.Round(solution.Value(d), 6));
        }

        // A chord is an edge if nothing lies beyond it. The slight tilt picks an end of a parallel edge.
        List<Point> Between(Point from, Point to)
        {
            Point normal = (to.D - from.D, from.C - to.C), far = Farthest(((normal.C + (1e-4 * normal.D)) * c) + ((normal.D - (1e-4 * normal.C)) * d));
            return (normal.C * (far.C - from.C)) + (normal.D * (far.D - from.D)) < 1e-5 ? [] : [.. Between(from, far), far, .. Between(far, to)];
        }
    }

    private static string Draw(Formulation formulation)
    {
        var canvas = new SvgCanvas(290, 296, $"The feasible region of {formulation} in Example 1").Text(Left, 18, formulation.ToString(), size: 14, bold: true);
        foreach (double tick in new[] { 0, 0.2, 0.4, 0.6, 0.8, 1 })
        {
            string label = tick.ToString("0.#", CultureInfo.InvariantCulture);
            canvas.Line(X(tick), Y(0), X(tick), Y(1.08), "#e6e6e6").Line(X(0), Y(tick), X(1.08), Y(tick), "#e6e6e6")
                .Text(X(tick), Bottom + 17, label, Palette.Grey, 11, TextAnchor.Middle).Text(Left - 8, Y(tick) + 4, label, Palette.Grey, 11, TextAnchor.End);
        }

        canvas.Text(X(0.54), Bottom + 34, "charge c", anchor: TextAnchor.Middle).Text(Left - 36, Y(1.08) - 4, "discharge d");
        var (region, real) = (Region(formulation), Region(Formulation.ExactMilp));
        var (a, b) = (real[1], real[3]);
        canvas.Polygon(region.Select(point => (X(point.C), Y(point.D))), Palette.Orange, Palette.Orange, opacity: 0.3, strokeWidth: 1.5)
            .Line(X(a.C), Y(0), X(0), Y(b.D), Palette.Grey, dashed: true)
            .Line(X(0), Y(0), X(a.C), Y(0), Palette.Blue, 4).Line(X(0), Y(0), X(0), Y(b.D), Palette.Blue, 4);
        foreach (var (c, d) in region.Where(point => point is { C: > 0, D: > 0 }))
            canvas.Circle(X(c), Y(d), 2.5, Palette.Orange).Text(X(c) + 5, Y(d) - 5, string.Create(CultureInfo.InvariantCulture, $"{c:0.##}, {d:0.##}"), size: 11, halo: true);
        return canvas.Text(X(a.C) - 14, Y(0) - 7, "A", Palette.Blue, bold: true).Text(X(0) + 6, Y(b.D) + 22, "B", Palette.Blue, bold: true).ToSvg();

        static double X(double c) => Left + (PixelsPerUnit * c);

        static double Y(double d) => Bottom - (PixelsPerUnit * d);
    }
}
