using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Commands;

/// <summary>Puts a series onto the steps of another, as four-hour reserve prices onto quarter-hours.</summary>
internal static class Resampling
{
    // Stamps are whole seconds.
    private const double SlackHours = 0.5 / 3600;

    /// <summary>The mean of the other series over each step of the main one.</summary>
    /// <exception cref="InputException">The two do not cover the same time.</exception>
    public static IReadOnlyList<double> Onto(Series main, Series other, string path)
    {
        double[] edges = new TimeAxis(main.Grid).Edges, otherEdges = new TimeAxis(other.Grid).Edges;
        bool startsElsewhere = main.Times is not null && other.Times is not null && main.Times[0] != other.Times[0];
        if (startsElsewhere || Math.Abs(edges[^1] - otherEdges[^1]) > SlackHours)
        {
            throw new InputException(
                $"It covers {Span(other)}, but must cover the {Span(main)} "
                    + $"of the column \"{SafeText.Shorten(main.Column, 40)}\".",
                path, column: other.Column);
        }

        double[] means = new double[main.Values.Count];
        int first = 0;
        for (int t = 0; t < means.Length; t++)
        {
            while (first + 1 < other.Values.Count && otherEdges[first + 1] <= edges[t] + SlackHours)
                first++;

            // Adding up differences keeps a value that holds for the whole step exact.
            means[t] = other.Values[first];
            for (int next = first + 1; next < other.Values.Count && otherEdges[next] < edges[t + 1] - SlackHours; next++)
                means[t] += (other.Values[next] - other.Values[next - 1]) * (edges[t + 1] - otherEdges[next]) / main.StepHours[t];
        }
        return means;
    }

    private static string Span(Series series) =>
        $"{Numbers.Format(series.StepHours.Sum(), "#,0.###")} h in {Numbers.Count(series.Values.Count, "step")}"
        + (series.Times is null ? "" : $" from {new TimeAxis(series.Grid, series.Times).Describe(0)}");
}
