using System.Globalization;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;

namespace BessGen.Studies.Reports;

/// <summary>Every solved schedule in one table, with a row for each method, battery and step.</summary>
public static class SchedulesCsv
{
    /// <summary>Writes the file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="results">The results.</param>
    /// <param name="series">The signal or the prices.</param>
    /// <param name="seriesHeader">The name of their column.</param>
    public static void Save(string path, IReadOnlyList<MethodResult> results, Series series, string seriesHeader)
    {
        string[] reserves = [.. results.SelectMany(result => result.Solved?.Schedules ?? [])
            .SelectMany(each => each.Reserves)
            .Select(product => product.Name)
            .Distinct()];
        string[] header =
        [
            "formulation", "battery", "step", "start", "hours", seriesHeader,
            "charge", "discharge", "energy", "simultaneous", .. reserves,
        ];
        double[] edges = new TimeAxis(series.Grid).Edges;
        object Start(int t) => series.Times is { } times
            ? times[t].ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
            : Math.Round(edges[t], 6);

        CsvFile.Write(path, header,
            from result in results
            where result.Solved is not null
            from device in result.Solved!.Schedules.Zip(
                result.Solved.Audits,
                (schedule, audit) => (Schedule: schedule, Marked: audit.SimultaneousSteps.ToHashSet()))
            let offers = reserves
                .Select(name => device.Schedule.Reserves.Any(product => product.Name == name)
                    ? device.Schedule.Reserve(name)
                    : null)
                .ToArray()
            from t in Enumerable.Range(0, device.Schedule.Steps)
            select (object?[])
            [
                result.Method.Name, device.Schedule.Name, t, Start(t), series.StepHours[t], series.Values[t],
                device.Schedule.Charge[t], device.Schedule.Discharge[t], device.Schedule.Energy[t], device.Marked.Contains(t),
                .. offers.Select(offer => (object?)offer?[t]),
            ]);
    }
}
