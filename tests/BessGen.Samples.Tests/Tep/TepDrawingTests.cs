using System.Drawing;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using BessGen.Studies.Networks;
using BessGen.Studies.Synthetic;

namespace BessGen.Samples.Tests;

public class TepDrawingTests : Workspace
{
    [Theory]
    [InlineData(12, false)]
    [InlineData(73, true)]
    [InlineData(300, false)]
    public void Every_bus_of_a_meshed_network_has_a_label_that_covers_no_other(int count, bool inSubstations)
    {
        var random = new SeededRandom(count);
        int Earlier(int bus) => (int)random.Uniform(Math.Max(0, bus - 12), bus);
        var network = Unconnected(count) with
        {
            Lines = [.. Enumerable.Range(1, count - 1).Concat(Enumerable.Range(1, count / 3).Select(i => 3 * i - 1))
                .Select(bus => new Line(Earlier(bus), bus, 1, 1))],
            Positions = inSubstations ? [.. Enumerable.Range(0, count).Select(bus => ((double)(bus / 4 % 5), (double)(bus / 20)))] : null,
        };

        CheckLabels(Write("case.json", CaseFile.ToJson(network)));
    }

    [SharedTheory]
    [InlineData("pglib_opf_case73_ieee_rts.m")]
    [InlineData("pglib_opf_case89_pegase.m")]
    [InlineData("pglib_opf_case300_ieee.m")]
    public void So_has_every_bus_of_a_published_one(string file) => CheckLabels(Folders.InShared($"data/matpower/pglib-opf/{file}"));

    [Fact]
    public void A_network_too_large_to_draw_says_so()
    {
        Solve(Write("case.json", CaseFile.ToJson(Unconnected(1001))));

        Assert.Contains("more than 1,000 buses is not drawn", Output("report.html"));
    }

    private static TepCase Unconnected(int count) => new()
    {
        Name = "Test",
        Buses = [.. Enumerable.Range(1000, count).Select(id => Text(id))],
        Grid = TimeGrid.UniformHours(1, 1),
        Days = [new("Day", 1, new Dictionary<int, double[]> { [0] = [0] }, new Dictionary<int, double[]>())],
    };

    // Digits are at most 0.64 of the font's size wide in the usual fonts, and 0.75 high.
    private static RectangleF Extent(XElement element)
    {
        float Value(string name) => (float?)element.Attribute(name) ?? 12;
        if (element.Name.LocalName == "circle")
            return new(Value("cx") - Value("r"), Value("cy") - Value("r"), 2 * Value("r"), 2 * Value("r"));

        float width = 0.64f * Value("font-size") * element.Value.Length, height = 0.75f * Value("font-size");
        float before = (string?)element.Attribute("text-anchor") switch { "end" => width, "middle" => width / 2, _ => 0 };
        return new(Value("x") - before, Value("y") - height, width, height);
    }

    private void Solve(string path) => Invoke(Tep.SolveCommand.Create(), ["--case", path, "--formulation", "SimpLp"]).Exits(0);

    private void CheckLabels(string path)
    {
        Solve(path);
        var svg = XElement.Parse(Regex.Match(Output("report.html"), "<svg[^>]*The network.*?</svg>", RegexOptions.Singleline).Value);
        var labels = svg.Elements().Where(element => element.Attribute("paint-order") is not null).ToList();
        var shapes = labels.Concat(svg.Elements().Where(element => element.Name.LocalName == "circle")).Select(Extent).ToList();
        var page = new RectangleF(0, 0, (float)svg.Attribute("width")!, (float)svg.Attribute("height")!);

        Assert.Equal(CaseFile.Read(path).Buses.Order(), labels.Select(label => label.Value).Order());
        Assert.All(shapes, shape => Assert.True(page.Contains(shape) && shapes.Count(shape.IntersectsWith) == 1, shape.ToString()));
    }
}
