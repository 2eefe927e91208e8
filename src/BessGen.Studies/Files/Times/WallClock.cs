namespace BessGen.Studies.Files;

/// <summary>Turns a zone's clock readings into instants. Both are seconds since 0001-01-01.</summary>
internal sealed class WallClock(TimeZoneInfo zone)
{
    public const int Day = 86400;

    // Between them, these change on every day and at every hour that the larger power markets do.
    private static readonly string[] CommonZones =
        ["Europe/Berlin", "Europe/London", "Europe/Helsinki", "America/New_York", "Australia/Sydney", "Pacific/Auckland", "America/Santiago"];

    private readonly Dictionary<long, (int Before, int After)> days = [];

    public string Name => zone.Id;

    public static WallClock Utc => new(TimeZoneInfo.Utc);

    /// <summary>The common zones that this system knows.</summary>
    public static IEnumerable<WallClock> Common() => CommonZones.Select(Find).OfType<WallClock>();

    public static WallClock? Find(string id) => TimeZoneInfo.TryFindSystemTimeZoneById(id, out var found) ? new(found) : null;

    public static DateTime ToDateTime(long seconds) => new(seconds * TimeSpan.TicksPerSecond);

    /// <summary>Whether the clock changes within about a day of this reading.</summary>
    public bool ChangesNear(long reading) => Around(reading) is var (before, after) && before != after;

    public int OffsetAt(long instant) => Around(instant) is var (before, after) && before == after ? before : Lookup(instant);

    /// <summary>The instants at which the clock shows a reading: the same one twice on most days, none in a skipped hour, two in a repeated one.</summary>
    public (long First, long Last)? Instants(long reading)
    {
        var (before, after) = Around(reading);
        if (before == after)
            return (reading - before, reading - before);

        bool early = Lookup(reading - before) == before, late = Lookup(reading - after) == after;
        return early || late ? (reading - (early ? before : after), reading - (late ? after : before)) : null;
    }

    /// <summary>As <see cref="Instants"/>, for the end of a step, which is stamped on the clock that the step ran on.</summary>
    public (long First, long Last)? EndInstants(long reading) => Instants(reading - 1) is var (first, last) ? (first + 1, last + 1) : null;

    // Asking the zone is slow, and a file may have a million rows.
    private (int Before, int After) Around(long seconds)
    {
        long day = seconds / Day;
        if (!days.TryGetValue(day, out var offsets))
            days[day] = offsets = (Lookup((day - 1) * Day), Lookup((day + 2) * Day));
        return offsets;
    }

    private int Lookup(long instant) => zone == TimeZoneInfo.Utc ? 0 : (int)zone.GetUtcOffset(DateTime.SpecifyKind(ToDateTime(instant), DateTimeKind.Utc)).TotalSeconds;
}
