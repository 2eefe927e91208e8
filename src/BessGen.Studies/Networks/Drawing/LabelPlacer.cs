namespace BessGen.Studies.Networks;

/// <summary>Finds each label a place that covers no bus and no earlier label, and as few lines as it can.</summary>
internal sealed class LabelPlacer(NetworkFrame frame, IReadOnlyList<(Point A, Point B)> lines)
{
    private const int Directions = 16;
    private const double Gap = 3, WordSpace = 7;

    private static readonly double[] AlongLine = [0.5, 0.4, 0.6, 0.3, 0.7];

    private readonly Box page =
        new(0, NetworkFrame.LegendHeight, NetworkFrame.Width, frame.Height - NetworkFrame.LegendHeight);
    private readonly List<Box> taken =
        [.. frame.At.Select(at => Box.Around(at, 2 * frame.BusRadius + 2, 2 * frame.BusRadius + 2))];

    /// <summary>A place beside a bus, or null if there is none.</summary>
    public Box? Beside(Point bus, double width, double height) => Take(Ring(bus, frame.BusRadius + Gap, width, height)
        .OrderBy(box => lines.Count(line => box.IsCrossed(line.A, line.B)) + (IsNearerAnother(box, bus) ? 3 : 0)));

    /// <summary>A place on a line, or beside one that it would hide. Null if there is none.</summary>
    public Box? On(Point a, Point b, double width, double height)
    {
        var on = AlongLine.Select(share => Box.Around(a + share * (b - a), width, height));
        var beside = Ring(0.5 * (a + b), 2 * Gap, width, height).OrderBy(box => box.IsCrossed(a, b));
        return Take((b - a).Length > 2 * width ? on.Concat(beside) : beside.Concat(on));
    }

    private static IEnumerable<Box> Ring(Point centre, double clearance, double width, double height) =>
        from i in Enumerable.Range(0, Directions)
        let towards = Point.Towards(Math.Tau * i / Directions)
        let toSquare = 1 / Math.Max(Math.Abs(towards.X), Math.Abs(towards.Y)) * towards
        orderby i % 4 != 0, i % 2 != 0
        let offset = new Point(toSquare.X * (clearance + width / 2), toSquare.Y * (clearance + height / 2))
        select Box.Around(centre + offset, width, height);

    private bool IsNearerAnother(Box label, Point bus)
    {
        const double ClearlyFurther = 4;
        double own = (label.Nearest(bus) - bus).Length;
        return frame.At.Any(other => other != bus && (label.Nearest(other) - other).Length < own + ClearlyFurther);
    }

    private Box? Take(IEnumerable<Box> places)
    {
        foreach (var place in places.Where(place => page.Holds(place) && !taken.Exists(place.Overlaps)))
        {
            // Two numbers side by side would read as one.
            taken.Add(Box.Around(place.Centre, place.Width + 2 * WordSpace, place.Height));
            return place;
        }

        return null;
    }
}
