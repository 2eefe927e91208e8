using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Networks;

/// <summary>Lets every load of a MATPOWER case follow one series.</summary>
internal static class LoadProfile
{
    /// <param name="source">The case.</param>
    /// <param name="series">The profile.</param>
    /// <param name="path">Its file, for errors.</param>
    /// <param name="meaning">The value of <c>--load-as</c>.</param>
    public static TepCase Apply(MatpowerCase source, Series series, string path, string? meaning)
    {
        var values = series.Values;
        if (Enumerable.Range(0, values.Count).FirstOrDefault(t => values[t] < 0, -1) is >= 0 and var negative)
        {
            string when = new TimeAxis(series.Grid, series.Times).Describe(negative);
            throw new InputException(
                $"The value for {when} is {Numbers.Brief(values[negative])}, but a load must be at least 0.",
                path, column: series.Column);
        }

        double total = source.Loads.Sum(load => load.Demand);
        var (unit, reading) = meaning switch
        {
            "factor" => (1, $"It multiplies the case's load of {Numbers.Brief(total)} MW"),
            "total" => (total, "It is the total load in MW"),
            _ => (values.Max(), $"Its peak of {Numbers.Brief(values.Max())} is the case's load of {Numbers.Brief(total)} MW"),
        };
        if (unit <= 0)
        {
            throw meaning == "total"
                ? new InputException("The loads add up to 0 or less, so they cannot share a total.", source.Network.Name)
                : new InputException("Every value is 0, so the profile has no shape.", path, column: series.Column);
        }

        var network = source.Over("Load profile", [.. values.Select(value => value / unit)], series.Grid);
        string note = $"Read {series.Description}. {reading} (--load-as {meaning ?? "shape"}).";
        return network with { Notes = [.. network.Notes, note] };
    }
}
