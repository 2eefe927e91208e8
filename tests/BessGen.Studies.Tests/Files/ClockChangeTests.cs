using System.Globalization;

namespace BessGen.Studies.Tests.Files;

/// <summary>Writes real time as a zone's clock shows it, in each market's style, and expects real time back.</summary>
public sealed class ClockChangeTests : ScratchTests
{
    private static readonly string[] Zones =
        ["Europe/Berlin", "Europe/Lisbon", "Europe/Athens", "America/Chicago", "Australia/Adelaide", "Pacific/Auckland", "America/Santiago", "Asia/Tokyo"];

    public static TheoryData<string> Styles => ["start", "end", "range", "start,end", "offset", "date,time", "date,period"];

    [Theory, MemberData(nameof(Styles))]
    public void Every_change_of_a_year_gives_even_steps(string style)
    {
        foreach (var (zone, minutes, starts) in Changes())
        {
            var series = Read(Write(style, zone, minutes, starts, omit: -1));
            Assert.Equal(starts.Select((_, step) => step + 0.5), series.Values);
            Assert.Equal([minutes / 60.0], series.StepHours.Distinct());
            Assert.Equal(TimeZoneInfo.ConvertTimeFromUtc(starts[^1], zone), series.Times![^1]);
        }
    }

    [Theory, MemberData(nameof(Styles))]
    public void A_row_lost_after_a_change_is_blamed_and_not_the_change(string style)
    {
        foreach (var (zone, minutes, starts) in Changes())
        {
            int lost = starts.Length - 5;
            AssertRefused(() => Read(Write(style, zone, minutes, starts, omit: lost)), lost + 2, "gap");
        }
    }

    // Five days from a midnight, around each change. A zone without any gets Europe's day in March.
    private static IEnumerable<(TimeZoneInfo Zone, int Minutes, DateTime[] Starts)> Changes() =>
        from zone in Zones.Select(TimeZoneInfo.FindSystemTimeZoneById)
        from day in Enumerable.Range(0, 365).Select(day => new DateTime(2023, 1, 1, 12, 0, 0).AddDays(day))
            .Where(noon => zone.GetUtcOffset(noon) != zone.GetUtcOffset(noon.AddDays(-1))).DefaultIfEmpty(new DateTime(2023, 3, 26))
        from minutes in new[] { 60, 15 }
        let first = TimeZoneInfo.ConvertTimeToUtc(day.Date.AddDays(-2), zone)
        select (zone, minutes, Enumerable.Range(0, 5 * 1440 / minutes).Select(step => first.AddMinutes(step * minutes)).ToArray());

    private static string Write(string style, TimeZoneInfo zone, int minutes, DateTime[] starts, int omit)
    {
        DateTime[] local = [.. starts.Select(start => TimeZoneInfo.ConvertTimeFromUtc(start, zone))];
        FormattableString Time(int step) => style switch
        {
            "start" => $"{local[step]:yyyy-MM-dd HH:mm}",
            "end" => $"{local[step].AddMinutes(minutes):yyyy-MM-dd HH:mm}",
            "range" => $"{local[step]:dd.MM.yyyy HH:mm} - {local[step].AddMinutes(minutes):dd.MM.yyyy HH:mm}",
            "start,end" => $"{local[step]:s},{TimeZoneInfo.ConvertTimeFromUtc(starts[step].AddMinutes(minutes), zone):s}",
            "offset" => (FormattableString)$"{new DateTimeOffset(local[step], zone.GetUtcOffset(starts[step])):O}",
            "date,time" => $"{local[step]:M/d/yyyy},{local[step]:h:mm tt}",
            _ => $"{local[step]:yyyy-MM-dd},{local.Take(step + 1).Count(time => time.Date == local[step].Date)}",
        };
        return $"{style},x\n" + string.Concat(Enumerable.Range(0, starts.Length).Where(step => step != omit)
            .Select(step => $"{Time(step).ToString(CultureInfo.InvariantCulture)},{step}.5\n"));
    }
}
