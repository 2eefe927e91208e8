using NodaTime;
using NodaTime.TimeZones;

namespace BessGen.Studies.Files;

/// <summary>Turns a zone's clock readings into instants. Both are seconds since 0001-01-01.</summary>
/// <remarks>The rules come with NodaTime, because Windows without ICU and slim containers know no names such as Europe/Berlin.</remarks>
internal sealed class WallClock(DateTimeZone zone)
{
    public const int Hour = 3600, Day = 24 * Hour;

    // Between them, these change on every day and at every hour that the larger power markets do.
    private static readonly string[] CommonZones =
    [
        "Europe/Berlin", "Europe/London", "Europe/Helsinki",
        "America/New_York", "Australia/Sydney", "Pacific/Auckland", "America/Santiago",
    ];

    private readonly Dictionary<long, (int Before, int After)> days = [];

    public string Name => zone.Id;

    public static WallClock Utc => new(DateTimeZone.Utc);

    public static IEnumerable<WallClock> Common() => CommonZones.Select(Load);

    /// <summary>Every zone in use, the common ones first.</summary>
    public static IEnumerable<WallClock> All() =>
        CommonZones.Union(TzdbDateTimeZoneSource.Default.ZoneLocations!.Select(place => place.ZoneId)).Select(Load);

    /// <summary>The zone of an IANA name or a Windows one, in any case.</summary>
    public static WallClock? Find(string name)
    {
        var source = TzdbDateTimeZoneSource.Default;
        bool Fits(string id) => id.Equals(name, StringComparison.OrdinalIgnoreCase);
        string? found = source.GetIds().FirstOrDefault(Fits)
            ?? source.WindowsToTzdbIds.FirstOrDefault(pair => Fits(pair.Key)).Value;
        return found is null ? null : Load(found);
    }

    public static DateTime ToDateTime(long seconds) => new(seconds * TimeSpan.TicksPerSecond);

    /// <summary>Whether the clock changes within about a day of this reading.</summary>
    public bool ChangesNear(long reading) => Around(reading) is var (before, after) && before != after;

    public int OffsetAt(long instant) => Around(instant) is var (before, after) && before == after ? before : Lookup(instant);

    /// <summary>
    /// The instants at which the clock shows a reading: the same one twice on most days, none in a skipped hour, two
    /// in a repeated one.
    /// </summary>
    public (long First, long Last)? Instants(long reading)
    {
        var (before, after) = Around(reading);
        if (before == after)
            return (reading - before, reading - before);

        bool early = Lookup(reading - before) == before, late = Lookup(reading - after) == after;
        return early || late ? (reading - (early ? before : after), reading - (late ? after : before)) : null;
    }

    /// <summary>Whether the clock skips or repeats the reading.</summary>
    public bool IsIrregular(long reading) => Instants(reading) is not var (first, last) || first != last;

    /// <summary>As <see cref="Instants"/>, for the end of a step, which is stamped on the clock that the step ran on.</summary>
    public (long First, long Last)? EndInstants(long reading) => Instants(reading - 1) is var (first, last) ? (first + 1, last + 1) : null;

    /// <summary>When a day begins. Some zones skip midnight itself.</summary>
    public long Midnight(long reading) => (Instants(reading) ?? EndInstants(reading))?.First ?? reading - OffsetAt(reading);

    // Asking the zone is slow, and a file may have a million rows.
    private (int Before, int After) Around(long seconds)
    {
        long day = seconds / Day;
        if (!days.TryGetValue(day, out var offsets))
            days[day] = offsets = (Lookup((day - 1) * Day), Lookup((day + 2) * Day));
        return offsets;
    }

    // Counts of steps run on the UTC clock, and may run past the end of the calendar.
    private int Lookup(long instant) =>
        zone == DateTimeZone.Utc ? 0 : zone.GetUtcOffset(NodaConstants.BclEpoch + Duration.FromSeconds(instant)).Seconds;

    private static WallClock Load(string id) => new(DateTimeZoneProviders.Tzdb[id]);
}
