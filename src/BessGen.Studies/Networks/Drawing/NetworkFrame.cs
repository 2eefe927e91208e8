using BessGen.Studies.Reports;

namespace BessGen.Studies.Networks;

/// <summary>The size of a network's drawing, and the pixel of each bus. All plans of a case share it.</summary>
internal sealed record NetworkFrame(double Height, Point[] At)
{
    /// <summary>More would not fit a page with their names, and laying them out takes time by their square.</summary>
    public const int MostBuses = 1000;

    public const double Width = SvgCanvas.PageWidth, LegendHeight = 56;

    // With more buses than this the notes would cover the network, and the tables say the same.
    private const int MostBusesWithNotes = 16;
    private const double AreaForBus = 3600, LeastHeight = 620, MostHeight = 2400, Spacing = 44;
    private const int SpreadRounds = 80;

    public bool HasNotes => At.Length <= MostBusesWithNotes;

    public double BusRadius => HasNotes ? 8 : At.Length <= 150 ? 6 : 5;

    public double TextSize => HasNotes ? 14 : At.Length <= 150 ? 11 : 10;

    public static IEnumerable<(int From, int To)> Edges(TepCase network) =>
        network.Lines.Select(line => (line.From, line.To)).Concat(network.DcLines.Select(line => (line.From, line.To)));

    /// <summary>Null for a network that is too large to draw.</summary>
    public static NetworkFrame? Of(TepCase network)
    {
        int count = network.Buses.Count;
        if (count > MostBuses)
            return null;

        bool hasNotes = count <= MostBusesWithNotes;
        double height = count <= 8 ? 520
            : hasNotes ? 700
            : Math.Clamp(400 + count * AreaForBus / Width, LeastHeight, MostHeight);
        var margin = hasNotes ? new Point(190, 85) : new Point(30, 24);
        var room = new Box(margin.X, LegendHeight + margin.Y, Width - 2 * margin.X, height - LegendHeight - 2 * margin.Y);

        var points = network.Positions?.Select(p => new Point(p.X, p.Y)).ToArray() ?? NetworkLayout.Of(network);
        bool isOurs = network.Positions is null && !hasNotes;
        if (isOurs && room.Height > room.Width)
            points = [.. points.Select(p => new Point(p.Y, p.X))];

        var at = Fit(points, room, mayStretch: isOurs);
        Spread(at, room, Math.Min(Spacing, 0.75 * Math.Sqrt(room.Width * room.Height / count)));

        // A flat network leaves no empty band above and below it.
        var up = new Point(0, at.Min(p => p.Y) - room.Top);
        return new(at.Max(p => p.Y) - up.Y + margin.Y, [.. at.Select(p => p - up)]);
    }

    private static Point[] Fit(Point[] points, Box room, bool mayStretch)
    {
        const double MostStretch = 1.6;
        var low = new Point(points.Min(p => p.X), points.Min(p => p.Y));
        var size = new Point(points.Max(p => p.X), points.Max(p => p.Y)) - low;
        double across = room.Width / size.X, down = room.Height / size.Y;
        double most = Math.Min(across, down) * (mayStretch ? MostStretch : 1);
        var scale = double.IsFinite(most) ? new Point(Math.Min(across, most), Math.Min(down, most)) : default;
        var fromCentre = points.Select(p => p - low - 0.5 * size);
        return [.. fromCentre.Select(p => room.Centre + new Point(scale.X * p.X, -scale.Y * p.Y))];
    }

    // The buses of one substation share a place on a map, and a meshed core has no room for names.
    private static void Spread(Point[] at, Box room, double spacing)
    {
        for (int round = 0; round < SpreadRounds; round++)
        {
            for (int a = 0; a < at.Length; a++)
            {
                for (int b = 0; b < a; b++)
                {
                    var apart = at[a] - at[b];
                    double distance = apart.Length;
                    if (distance >= spacing)
                        continue;
                    var push = (spacing - distance) / 4 * (distance > 0 ? 1 / distance * apart : Point.Towards(a));
                    (at[a], at[b]) = (room.Nearest(at[a] + push), room.Nearest(at[b] - push));
                }
            }
        }
    }
}
