namespace BessGen.Studies.Synthetic;

/// <summary>
/// Made-up demand, PV and wind on any steps, starting at midnight. Values are rounded, so that the last bits of a
/// platform's sine do not change them.
/// </summary>
public static class SyntheticProfiles
{
    /// <summary>A net demand from about 2 at midday to about 27 in the evening.</summary>
    public static double[] Demand(int steps, double stepHours) =>
        Sample(steps, stepHours, hour => 14 + 13 * Bump(hour, at: 21, width: 1.9) - 12 * Bump(hour, at: 12.8, width: 2.9));

    /// <summary>A PV plant's output as a share of its rating, for a random season and sky.</summary>
    public static double[] Solar(int steps, double stepHours, SeededRandom random)
    {
        double summer = random.Uniform(0, 1);
        double daylight = 9.5 + 5 * summer, peak = (0.6 + 0.2 * summer) * Math.Sqrt(random.Uniform(0.05, 1));
        var clouds = Weather(random);
        return Sample(steps, stepHours, hour =>
        {
            double fromNoon = Math.Abs(hour % 24 - 13) / daylight;
            return fromNoon >= 0.5 ? 0 : peak * Math.Pow(Math.Cos(Math.PI * fromNoon), 1.5) * (0.92 + 0.08 * clouds(hour));
        });
    }

    /// <summary>A wind farm's output as a share of its rating, for a random day from calm to stormy.</summary>
    public static double[] Wind(int steps, double stepHours, SeededRandom random)
    {
        double strength = random.Uniform(-2, 0.3) + random.Uniform(-1, 1.3);
        var gusts = Weather(random);
        return Sample(steps, stepHours, hour => 1 / (1 + Math.Exp(-(strength + 1.7 * gusts(hour)))));
    }

    // A smooth random wave within [-1, 1].
    private static Func<double, double> Weather(SeededRandom random)
    {
        var waves = new[] { (Size: 0.6, Hours: 34.0), (Size: 0.28, Hours: 14.0), (Size: 0.12, Hours: 6.0) }
            .Select(wave => (wave.Size, Hours: wave.Hours * random.Uniform(0.7, 1.3), Phase: random.Uniform(0, 1)))
            .ToArray();
        return hour => waves.Sum(wave => wave.Size * Math.Sin(Math.Tau * (hour / wave.Hours + wave.Phase)));
    }

    private static double Bump(double hour, double at, double width) =>
        Math.Exp(-Math.Pow(Math.IEEERemainder(hour - at, 24) / width, 2) / 2);

    private static double[] Sample(int steps, double stepHours, Func<double, double> atHour) =>
        [.. Enumerable.Range(0, steps).Select(t => Math.Round(atHour((t + 0.5) * stepHours), 3))];
}
