using System.Globalization;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Runs;

/// <summary>The sentences that the console and the page share.</summary>
internal static class StudyWords
{
    public static string Describe(StudySettings settings)
    {
        string?[] parts =
        [
            $"{Numbers.Count(settings.Instances, "instance")} for "
                + $"{(settings.Fleets.Count == 1 ? "fleet size" : "each of the fleet sizes")} "
                + string.Join(", ", settings.Fleets),
            settings.Days is { } days ? Numbers.Count(days, "typical day") : null,
            $"data: {settings.Data}",
            $"seed {settings.Seed}",
            string.Create(CultureInfo.InvariantCulture, $"gap {settings.Gap}"),
            settings.TimeLimitSeconds is { } limit
                ? string.Create(CultureInfo.InvariantCulture, $"at most {limit} s for each solve")
                : null,
            settings.Solver is { } solver ? $"solver {solver}" : null,
        ];
        return string.Join("; ", parts.OfType<string>()) + ".";
    }

    public static IEnumerable<string> Warnings(StudySummary summary)
    {
        int timeLimited = summary.Rows.Sum(row => row.TimeLimited), unsolved = summary.Rows.Sum(row => row.Instances - row.WithSolution);
        if (!summary.IsComplete)
            yield return $"This is a part of the study: {summary.Study.Saved} of {summary.Settings.Total()} instances.";
        if (timeLimited > 0)
        {
            yield return $"{Numbers.Count(timeLimited, "solve")} stopped at the time limit. "
                + "Each counts in the mean time, and in the other figures "
                + "with the best solution it had found.";
        }

        if (unsolved > 0)
            yield return $"{Numbers.Count(unsolved, "solve")} ended without a solution. Each counts in the mean time only.";
        if (summary.Baseline is null)
            yield return $"The relative {summary.Problem.Score.Label} needs Exact or ExactMilp among the formulations.";
    }
}
