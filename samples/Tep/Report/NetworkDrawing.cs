using BessGen.Studies.Reports;
using Tep.Cases;
using Tep.Planning;

namespace Tep.Report;

/// <summary>Draws the buses, what is at each, and the lines that exist, are built or are passed over.</summary>
internal static class NetworkDrawing
{
    private const double Width = SvgCanvas.PageWidth, TopMargin = 115, BottomMargin = 90, BusRadius = 7;
    private const string Unbuilt = "#c5ccd4";

    // With more buses than this the notes would cover the network, and the tables say the same.
    private const int MostBusesWithNotes = 16;

    public static SvgCanvas Draw(Plan plan)
    {
        var network = plan.Case;
        double height = network.Buses.Count <= 8 ? 500 : 800;
        var at = Fit(NetworkLayout.Of(network), height, sideMargin: network.Buses.Count <= MostBusesWithNotes ? 190 : 70);
        var canvas = new SvgCanvas(Width, height, "The network and what is built");
        DrawLegend(canvas);

        var labels = new List<(double X, double Y, string Text, string Color)>();
        foreach (var corridor in plan.Lines.GroupBy(line => (Low: Math.Min(line.Line.From, line.Line.To), High: Math.Max(line.Line.From, line.Line.To))))
        {
            var (a, b) = (at[corridor.Key.Low], at[corridor.Key.High]);
            DrawStrands(canvas, a, b, [.. corridor.SelectMany(Strands)]);
            if (Label(corridor) is { Length: > 0 } text)
                labels.Add(((a.X + b.X) / 2, (a.Y + b.Y) / 2 + 4, text, corridor.Any(line => line.NewCircuits > 0) ? Palette.Green : Palette.Orange));
        }

        foreach (var (x, y, text, color) in labels)
        {
            double width = SvgCanvas.TextWidth(text) + 10;
            canvas.Rect(x - width / 2, y - 14, width, 20, "#fff", 0.92).Text(x, y, text, color, anchor: TextAnchor.Middle, bold: true);
        }

        for (int bus = 0; bus < at.Length; bus++)
            DrawBus(canvas, plan, bus, at[bus], FreeDirection(network, at, bus));
        return canvas;
    }

    private static IEnumerable<(string Color, double Width, bool Dashed)> Strands(LinePlan line)
    {
        const int MostDrawn = 5;
        var existing = Enumerable.Repeat(line.IsUpgraded ? (Palette.Orange, 4.0, false) : (Palette.Muted, 2.0, false), Math.Min(line.Line.Circuits, MostDrawn));
        var built = Enumerable.Repeat((Palette.Green, 3.0, false), Math.Min(line.NewCircuits, MostDrawn));
        return line.Line.Circuits + line.NewCircuits == 0 ? [(Unbuilt, 1, true)] : existing.Concat(built);
    }

    private static string Label(IEnumerable<LinePlan> corridor) => string.Join(", ", corridor.SelectMany(line => new[]
    {
        line.NewCircuits > 0 ? $"+{Numbers.Count(line.NewCircuits, "circuit")}" : null,
        line.IsUpgraded ? $"+{Numbers.Brief(line.Upgrade)}" : null,
    }).OfType<string>());

    private static void DrawStrands(SvgCanvas canvas, (double X, double Y) a, (double X, double Y) b, (string Color, double Width, bool Dashed)[] strands)
    {
        var (sin, cos) = Math.SinCos(Math.Atan2(b.Y - a.Y, b.X - a.X));
        for (int i = 0; i < strands.Length; i++)
        {
            double aside = 5 * (i - (strands.Length - 1) / 2.0), dx = -sin * aside, dy = cos * aside;
            canvas.Line(a.X + dx, a.Y + dy, b.X + dx, b.Y + dy, strands[i].Color, strands[i].Width, strands[i].Dashed);
        }
    }

    // The middle of the widest gap between a bus's lines, which is where its text goes.
    private static double FreeDirection(TepCase network, (double X, double Y)[] at, int bus)
    {
        double[] angles = [.. network.Lines.Where(line => line.From == bus || line.To == bus)
            .Select(line => at[line.From + line.To - bus]).Select(other => Math.Atan2(other.Y - at[bus].Y, other.X - at[bus].X))
            .DefaultIfEmpty(-Math.PI / 2).Order()];
        var (from, to) = angles.Zip([.. angles[1..], angles[0] + Math.Tau]).MaxBy(gap => gap.Second - gap.First);
        return (from + to) / 2;
    }

    private static void DrawBus(SvgCanvas canvas, Plan plan, int bus, (double X, double Y) at, double direction)
    {
        string[] notes = plan.Case.Buses.Count <= MostBusesWithNotes ? [.. Notes(plan, bus)] : [];
        var (down, right) = Math.SinCos(direction);
        double x = at.X + right * (BusRadius + 10);
        double y = at.Y + down * (BusRadius + 12) + 5 - 14 * notes.Length * (down < -0.5 ? 1 : down > 0.5 ? 0 : 0.5);
        var anchor = right > 0.3 ? TextAnchor.Start : right < -0.3 ? TextAnchor.End : TextAnchor.Middle;
        string name = plan.Case.Buses[bus];

        canvas.Circle(at.X, at.Y, BusRadius + 2, Palette.Ink, "#fff", 2);
        canvas.Text(x, y, name.Length > 18 ? name[..17] + "…" : name, size: 14, anchor: anchor, bold: true, halo: true);
        for (int i = 0; i < notes.Length; i++)
            canvas.Text(x, y + 14 * (i + 1), notes[i], Palette.Muted, anchor: anchor, halo: true);
    }

    private static IEnumerable<string> Notes(Plan plan, int bus)
    {
        var network = plan.Case;
        double Peak(Func<Day, IReadOnlyDictionary<int, double[]>> series) => network.Days.Max(day => series(day).GetValueOrDefault(bus)?.Max() ?? 0);
        (string Label, double Value)[] notes =
        [
            ("generation", network.Generators.Where(generator => generator.Bus == bus).Sum(generator => generator.Max)),
            ("peak renewable", Peak(day => day.Renewable)),
            ("peak demand", Peak(day => day.Demand)),
            ("storage", network.Storage.Zip(plan.Days[0].Batteries).Where(pair => pair.First.Bus == bus).Sum(pair => pair.Second.EnergyCapacity)),
        ];
        return notes.Where(note => note.Value > 0).Select(note => $"{note.Label} {Numbers.Brief(note.Value)}");
    }

    private static void DrawLegend(SvgCanvas canvas)
    {
        double x = 8;
        foreach (var (label, color, width) in new[] { ("Existing circuit", Palette.Muted, 2), ("Upgraded", Palette.Orange, 4), ("New circuit", Palette.Green, 3), ("Not built", Unbuilt, 1) })
        {
            canvas.Line(x, 12, x + 26, 12, color, width, dashed: color == Unbuilt).Text(x + 32, 16, label);
            x += 52 + SvgCanvas.TextWidth(label);
        }
    }

    private static (double X, double Y)[] Fit(IReadOnlyList<(double X, double Y)> points, double height, double sideMargin)
    {
        double left = points.Min(p => p.X), right = points.Max(p => p.X), bottom = points.Min(p => p.Y), top = points.Max(p => p.Y);
        double scale = Math.Min((Width - 2 * sideMargin) / (right - left), (height - TopMargin - BottomMargin) / (top - bottom));
        if (!double.IsFinite(scale))
            scale = 0;
        return [.. points.Select(p => (Width / 2 + scale * (p.X - (left + right) / 2), (TopMargin + height - BottomMargin) / 2 - scale * (p.Y - (bottom + top) / 2)))];
    }
}
