namespace BessGen.Studies.Reports;

/// <summary>
/// Series over one x axis, drawn in the order they are added. A series with more steps than the chart has pixels
/// is drawn as the range and the mean of each stretch, so the picture stays small and keeps every peak.
/// </summary>
/// <param name="title">What the chart shows.</param>
public sealed class Chart(string title) : IChart
{
    private readonly List<Layer> layers = [];

    /// <summary>What the x axis measures. A <see cref="Time"/> axis has its own label.</summary>
    public string? XLabel { get; init; }

    /// <summary>What the y axis measures.</summary>
    public string? YLabel { get; init; }

    /// <summary>Makes the x axis logarithmic. Positions of 0 or less are drawn at its left end.</summary>
    public bool LogX { get; init; }

    /// <summary>Labels the x axis as time. Positions are then hours, as in <see cref="TimeAxis.Edges"/>.</summary>
    public TimeAxis? Time { get; init; }

    /// <summary>The height between the axes, in pixels.</summary>
    public int Height { get; init; } = 200;

    /// <summary>The part of the x axis to show. By default, all of it.</summary>
    public (double From, double To)? Window { get; init; }

    /// <summary>The bottom of the y axis. By default, a round number below the data.</summary>
    public double? YMin { get; init; }

    /// <summary>The top of the y axis. By default, a round number above the data.</summary>
    public double? YMax { get; init; }

    /// <summary>Adds points joined by straight lines. The positions must not decrease.</summary>
    public Chart Line(string name, IReadOnlyList<double> xs, IReadOnlyList<double> ys, string color, bool dashed = false) =>
        Add(new LineLayer(new(name, color, dashed ? Swatch.Dashes : Swatch.Line), xs, Checked(name, ys, xs.Count)));

    /// <summary>Adds a line that holds each value from one edge to the next. There is one more edge than values.</summary>
    public Chart Steps(string name, IReadOnlyList<double> edges, IReadOnlyList<double> values, string color, bool dashed = false) =>
        Add(new StepLayer(new(name, color, dashed ? Swatch.Dashes : Swatch.Line), edges, Checked(name, values, edges.Count - 1)));

    /// <summary>Adds steps filled to zero.</summary>
    public Chart Area(string name, IReadOnlyList<double> edges, IReadOnlyList<double> values, string color) =>
        Add(new StepLayer(new(name, color, Swatch.Block), edges, Checked(name, values, edges.Count - 1)));

    /// <summary>Adds areas on top of each other: positive values upwards from zero, and negative ones downwards.</summary>
    public Chart Stack(IReadOnlyList<double> edges, params (string Name, IReadOnlyList<double> Values, string Color)[] parts)
    {
        int steps = edges.Count - 1;
        double[] above = new double[steps], below = new double[steps];
        foreach (var (name, values, color) in parts)
        {
            Checked(name, values, steps);
            double[] top = [.. above.Select((level, t) => level + Math.Max(0, values[t]))];
            double[] bottom = [.. below.Select((level, t) => level + Math.Min(0, values[t]))];
            if (values.Any(value => value > 0))
                Add(new StackLayer(new(name, color, Swatch.Block), edges, above, top));
            if (values.Any(value => value < 0))
                Add(new StackLayer(new(name, color, Swatch.Block), edges, below, bottom));
            (above, below) = (top, bottom);
        }
        return this;
    }

    /// <summary>Adds a dashed level. Limits with one name share an entry in the legend.</summary>
    public Chart Limit(string name, double y) => Add(new LimitLayer(new(name, Palette.Grey, Swatch.Dashes), Checked(name, [y], 1)[0]));

    /// <summary>Picks out steps, counted from 0. With no steps it adds nothing.</summary>
    public Chart Mark(string name, IReadOnlyList<double> edges, IEnumerable<int> steps, string color = Palette.Red)
    {
        int[] ordered = [.. steps.Distinct().Order()];
        return ordered.Length == 0 ? this : Add(new MarkLayer(new(name, color, Swatch.Mark), edges, ordered));
    }

    /// <inheritdoc/>
    public string ToSvg() => Draw().ToSvg();

    internal SvgCanvas Draw(params Chart[] sameScaleAs) =>
        new ChartLayout(this, title, layers, [.. layers.Union(sameScaleAs.SelectMany(chart => chart.layers))]).Draw();

    private static IReadOnlyList<double> Checked(string name, IReadOnlyList<double> values, int count)
    {
        if (values.Count != count)
        {
            throw new ArgumentException(
                $"The series \"{name}\" has {values.Count} values, but its positions call for {count}.",
                nameof(values));
        }

        if (!values.All(double.IsFinite))
            throw new ArgumentException($"The series \"{name}\" has a value that is not finite.", nameof(values));
        return values;
    }

    private Chart Add(Layer layer)
    {
        layers.Add(layer);
        return this;
    }
}
