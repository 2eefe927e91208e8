using System.Text.Json;
using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>Reads the order of a case's days, from which their weights follow.</summary>
internal static class OrderReader
{
    // Weights are often typed with a few decimals.
    private const double WeightRounding = 1e-4;

    public static TepCase Apply(TepCase network, JsonItem order, IReadOnlyList<JsonItem> days)
    {
        var byName = network.Days.Select((day, index) => (day.Name, index)).ToLookup(day => day.Name, day => day.index);
        int[] sequence = [.. order.AtLeastOne().Select(item => DayOf(item, byName, days.Count))];
        int[] counts = new int[days.Count];
        foreach (int day in sequence)
            counts[day]++;
        if (Array.IndexOf(counts, 0) is >= 0 and var unused)
            throw order.Error($"{Words.Quote(network.Days[unused].Name)} never occurs; numbers count the days from 0");

        double repeats = Repeats(days, counts);
        return network with
        {
            Order = sequence,
            Days = [.. network.Days.Zip(counts, (day, count) => day with { Weight = repeats * count })],
        };
    }

    private static int DayOf(JsonItem item, ILookup<string, int> byName, int days)
    {
        if (item.Kind == JsonValueKind.Number)
        {
            int day = item.Integer();
            return day >= 0 && day < days ? day : throw item.Wrong($"be a day from 0 to {days - 1}");
        }

        return byName[item.Text()].ToArray() switch
        {
            [var day] => day,
            [] => throw item.Error($"no day has this name; the days are {Words.List(byName.Select(same => same.Key))}"),
            _ => throw item.Error("several days have this name"),
        };
    }

    // Out of proportion, a battery would charge on a day that counts little and discharge on one that counts much.
    private static double Repeats(IReadOnlyList<JsonItem> days, int[] counts)
    {
        double Implied(int day) => days[day].Optional("weight")?.Positive() / counts[day] ?? 1;

        for (int day = 1; day < days.Count; day++)
        {
            if (Math.Abs(Implied(day) - Implied(0)) > WeightRounding * Implied(0))
            {
                throw (days[day].Optional("weight") ?? days[day]).Error(
                    $"the weights must be in proportion to how often the days occur in the order, here {counts[day]} "
                    + $"and for the first day {counts[0]}; leave them all out to have them counted");
            }
        }

        return Implied(0);
    }
}
