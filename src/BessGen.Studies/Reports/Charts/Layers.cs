using static BessGen.Studies.Reports.SvgCanvas;

namespace BessGen.Studies.Reports;

/// <summary>One series of a <see cref="Chart"/>.</summary>
internal abstract record Layer(LegendKey Key, IReadOnlyList<double> Xs)
{
    public const double FillOpacity = 0.75;
    protected const double RangeOpacity = 0.22;

    /// <summary>The values between two positions, which the y axis must cover.</summary>
    public abstract IEnumerable<double> Ys(double from, double to);

    public abstract void Draw(Plot plot);

    protected IEnumerable<double> StepsWithin(IReadOnlyList<double> values, double from, double to) =>
        values.Where((_, t) => Xs[t + 1] > from && Xs[t] < to);
}

/// <summary>Points joined by straight lines.</summary>
internal sealed record LineLayer(LegendKey Key, IReadOnlyList<double> Xs, IReadOnlyList<double> Values) : Layer(Key, Xs)
{
    public override IEnumerable<double> Ys(double from, double to) => Values.Where((_, i) => Xs[i] >= from && Xs[i] <= to);

    public override void Draw(Plot plot)
    {
        bool dashed = Key.Swatch == Swatch.Dashes;
        var visible = Enumerable.Range(0, Xs.Count).Where(i => Xs[i] >= plot.X.Min && Xs[i] <= plot.X.Max);
        if (visible.Skip(Plot.MostSteps + 1).Any())
        {
            var (bins, _) = plot.Bins(Xs, i => new Bin(
                Xs[i], Xs[i + 1], Math.Min(Values[i], Values[i + 1]), (Values[i] + Values[i + 1]) / 2, Math.Max(Values[i], Values[i + 1])));
            plot.Band(bins, bin => bin.Low, bin => bin.High, Key.Color, dashed ? RangeOpacity / 2 : RangeOpacity);
            plot.Stairs(bins, Key.Color, 1.2, dashed);
        }
        else if (visible.Skip(1).Any())
        {
            plot.Canvas.Stroke(
                "M" + string.Join('L', visible.Select(i => $"{Pixels(plot.X[Xs[i]])} {Pixels(plot.Y[Values[i]])}")),
                Key.Color, dashed ? 1.6 : 2, dashed);
        }
        else
        {
            foreach (int i in visible)
                plot.Canvas.Circle(plot.X[Xs[i]], plot.Y[Values[i]], 3, Key.Color);
        }
    }
}

/// <summary>One value for each step, as a line or filled down to zero.</summary>
internal sealed record StepLayer(LegendKey Key, IReadOnlyList<double> Xs, IReadOnlyList<double> Values) : Layer(Key, Xs)
{
    public override IEnumerable<double> Ys(double from, double to) =>
        Key.Swatch == Swatch.Block ? StepsWithin(Values, from, to).Append(0) : StepsWithin(Values, from, to);

    public override void Draw(Plot plot)
    {
        var (bins, isSummary) = plot.Bins(Xs, Values);
        if (Key.Swatch == Swatch.Block)
        {
            if (isSummary)
                plot.Band(bins, bin => Math.Min(0, bin.Low), bin => Math.Max(0, bin.High), Key.Color, RangeOpacity);
            plot.Band(bins, _ => 0, bin => bin.Mean, Key.Color, FillOpacity);
            return;
        }
        if (isSummary)
            plot.Band(bins, bin => bin.Low, bin => bin.High, Key.Color, RangeOpacity / 2);
        plot.Stairs(bins, Key.Color, bins.Count > 200 ? 1.2 : 1.8, Key.Swatch == Swatch.Dashes);
    }
}

/// <summary>One part of a stack, filled between two values for each step.</summary>
internal sealed record StackLayer(LegendKey Key, IReadOnlyList<double> Xs, double[] Bases, double[] Tops) : Layer(Key, Xs)
{
    public override IEnumerable<double> Ys(double from, double to) => StepsWithin(Tops, from, to).Append(0);

    public override void Draw(Plot plot)
    {
        // Means stack where extremes would not.
        var bins = plot.Bins(Xs, Bases).Bins
            .Zip(plot.Bins(Xs, Tops).Bins, (low, high) => low with { Low = low.Mean, High = high.Mean })
            .ToList();
        plot.Band(bins, bin => bin.Low, bin => bin.High, Key.Color, FillOpacity);
    }
}

/// <summary>A level across the whole chart.</summary>
internal sealed record LimitLayer(LegendKey Key, double Level) : Layer(Key, [])
{
    public override IEnumerable<double> Ys(double from, double to) => [Level];

    public override void Draw(Plot plot) =>
        plot.Canvas.Line(plot.X.From, plot.Y[Level], plot.X.To, plot.Y[Level], Key.Color, 1.4, dashed: true);
}

/// <summary>Steps picked out by a tint, under a solid strip that shows even where a step is narrower than a pixel.</summary>
internal sealed record MarkLayer(LegendKey Key, IReadOnlyList<double> Xs, int[] Steps) : Layer(Key, Xs)
{
    public const double Tint = 0.1;
    private const double LeastWidth = 1.5;

    public override IEnumerable<double> Ys(double from, double to) => [];

    public override void Draw(Plot plot)
    {
        var runs = new List<(double From, double To)>();
        foreach (int t in Steps.Where(t => Xs[t + 1] > plot.X.Min && Xs[t] < plot.X.Max))
        {
            double from = plot.X[Xs[t]], to = Math.Max(plot.X[Xs[t + 1]], from + LeastWidth);
            if (runs.Count > 0 && from <= runs[^1].To + 0.05)
                runs[^1] = (runs[^1].From, to);
            else
                runs.Add((from, to));
        }
        string Boxes(double top, double bottom) =>
            string.Concat(runs.Select(run => $"M{Pixels(run.From)} {Pixels(top)}H{Pixels(run.To)}V{Pixels(bottom)}H{Pixels(run.From)}Z"));
        if (runs.Count > 0)
            plot.Canvas.Fill(Boxes(plot.Y.To, plot.Y.From), Key.Color, Tint).Fill(Boxes(plot.Y.To - 4, plot.Y.To), Key.Color, 1);
    }
}
