using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using BessGen.Studies.Reports;

namespace BessGen.Samples.Tests;

public sealed partial class ChartTests
{
    [Fact]
    public void A_value_is_drawn_at_the_height_of_its_label()
    {
        var svg = Parse(new Chart("t").Steps("s", [0, 1, 2, 3], [-20, 40, 10], Palette.Purple));

        Assert.Equal([Level(svg, "-20"), Level(svg, "40"), Level(svg, "10")], Heights(svg, Palette.Purple), (a, b) => Math.Abs(a - b) < 0.11);
    }

    [Fact]
    public void A_stack_piles_up_each_sign_apart()
    {
        var svg = Parse(new Chart("t").Stack([0, 1], ("", [30], Palette.Blue), ("", [-20], Palette.Green), ("", [10], Palette.Purple)));

        Assert.Equal([Level(svg, "40"), Level(svg, "30")], Heights(svg, Palette.Purple), (a, b) => Math.Abs(a - b) < 0.11);
        Assert.Equal([Level(svg, "-20"), Level(svg, "0")], Heights(svg, Palette.Green), (a, b) => Math.Abs(a - b) < 0.11);
    }

    [Theory]
    [InlineData(8760, 60)]
    [InlineData(1_000_000, 5)]
    public void A_long_series_stays_small_and_keeps_a_single_peak(int steps, int minutes)
    {
        var random = new Random(1);
        var time = new TimeAxis(TimeGrid.Uniform(steps, TimeSpan.FromMinutes(minutes)));
        double[] values = [.. Enumerable.Range(0, steps).Select(t => t == 4321 ? 5000 : 100 * random.NextDouble())];
        var chart = new Chart("t") { Time = time }
            .Steps("s", time.Edges, values, Palette.Purple).Area("a", time.Edges, values, Palette.Blue).Line("l", time.Edges, [0, .. values], Palette.Teal)
            .Mark("m", time.Edges, Enumerable.Range(0, steps).Where(_ => random.Next(50) == 0));

        var svg = Parse(chart);

        Assert.InRange(chart.ToSvg().Length, 1000, 70_000);
        Assert.All([Palette.Purple, Palette.Blue, Palette.Teal], color => Assert.Equal(Level(svg, "5,000"), Heights(svg, color).Min(), 0.11));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(7, 7)]
    [InlineData(-1e-15, 1e-15)]
    [InlineData(1e-9, 3e-9)]
    [InlineData(-4e15, 1e15)]
    [InlineData(1e9, 1e9 + 1e-3)]
    public void Any_range_gets_distinct_labels_and_finite_positions(double low, double high)
    {
        var chart = new Chart("t").Steps("", [0, 1, 2], [low, high], Palette.Blue);

        string[] labels = [.. Texts(Parse(chart)).Where(text => (string?)text.Attribute("text-anchor") == "end").Select(text => text.Value)];

        Assert.InRange(labels.Length, 2, 10);
        Assert.Distinct(labels);
        Assert.DoesNotMatch("NaN|Infinity|∞", chart.ToSvg() + new BarChart("t").Bar("low", low, Palette.Red).Bar("high", high, Palette.Red).ToSvg());
    }

    [Fact]
    public void A_logarithmic_axis_spaces_decades_evenly()
    {
        var svg = Parse(new Chart("t") { LogX = true }.Steps("", [0, 0.002, 80], [3, 7], Palette.Blue));

        double[] xs = [.. new[] { "0.001", "0.1", "10" }.Select(label => (double)Texts(svg).Single(text => text.Value == label).Attribute("x")!)];

        Assert.Equal(xs[1] - xs[0], xs[2] - xs[1], 0.21);
    }

    [Fact]
    public void Ticks_show_the_clock_across_its_change()
    {
        // 02:00 is skipped, so noon comes after 11 hours.
        DateTime[] times = [.. Enumerable.Range(0, 24).Where(hour => hour != 2).Select(hour => new DateTime(2024, 3, 31, hour, 0, 0))];
        var time = new TimeAxis(TimeGrid.UniformHours(23, 1), times);
        var svg = Parse(new Chart("t") { Time = time }.Steps("", time.Edges, new double[23], Palette.Blue));

        double X(string label) => (double)Texts(svg).Single(text => text.Value == label).Attribute("x")!;

        Assert.Equal(11 / 2.0, (X("12:00") - X("31 Mar")) / (X("14:00") - X("12:00")), 0.02);
    }

    [Fact]
    public void Hostile_text_stays_text()
    {
        const string Hostile = "</text><script>\"a\" & b\u001b";
        IChart[] charts =
        [
            new Chart(Hostile) { XLabel = Hostile, YLabel = Hostile }.Line(Hostile, [0, 1], [0, 1], Hostile),
            new BarChart(Hostile).Bar(Hostile, (Hostile, 1, Hostile)),
            new SvgCanvas(10, 10, Hostile).Text(0, 0, Hostile).Circle(0, 0, 1, Hostile, Hostile),
        ];

        Assert.All(charts.Select(Parse), svg =>
        {
            Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
            Assert.Contains(Texts(svg), text => text.Value == "</text><script>\"a\" & b ");
        });
        string page = new HtmlReport(Hostile).Lead(Hostile).Heading(Hostile).Figures((Hostile, Hostile)).Table(new Table(Hostile).Add(Hostile), Hostile)
            .Tabs([(Hostile, tab => tab.Warning(Hostile))]).Subheading(Hostile).Paragraph(Hostile).ToHtml();
        Assert.DoesNotContain("<script", page);
        Assert.Equal(13, page.Split("&lt;script&gt;").Length - 1);
    }

    [Fact]
    public void A_series_that_does_not_fit_its_positions_is_refused()
    {
        Assert.Contains("\"s\" has 2 values", Assert.Throws<ArgumentException>(() => new Chart("t").Steps("s", [0, 1], [1, 2], Palette.Blue)).Message);
        Assert.Contains("not finite", Assert.Throws<ArgumentException>(() => new Chart("t").Steps("s", [0, 1], [double.NaN], Palette.Blue)).Message);
    }

    [Theory]
    [InlineData(-1e-9, "N2", "0.00")]
    [InlineData(-0.006, "N2", "-0.01")]
    [InlineData(1234567.89, null, "1,234,568")]
    [InlineData(0.000123456789, null, "0.000123457")]
    public void Cells_round_without_a_negative_zero(double value, string? format, string text) => Assert.Equal(text, Cell.Number(value, format).Text);

    private static XElement Parse(IChart chart) => XElement.Parse(chart.ToSvg());

    private static IEnumerable<XElement> Texts(XElement svg) => svg.Descendants().Where(element => element.Name.LocalName == "text");

    /// <summary>The pixel of a label on the y axis, whose baseline is 4 below it.</summary>
    private static double Level(XElement svg, string label) =>
        (double)Texts(svg).Single(text => text.Value == label && (string?)text.Attribute("text-anchor") == "end").Attribute("y")! - 4;

    /// <summary>The levels that the last paths of a colour move to. The legend's swatch is left out.</summary>
    private static double[] Heights(XElement svg, string color) =>
    [
        .. svg.Descendants().SkipWhile(element => (string?)element.Attribute("text-anchor") != "end")
            .Where(element => (string?)element.Attribute("stroke") == color || (string?)element.Attribute("fill") == color)
            .SelectMany(path => Vertical().Matches((string)path.Attribute("d")!))
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)),
    ];

    [GeneratedRegex(@"V([\d.]+)")]
    private static partial Regex Vertical();
}
