using System.Globalization;
using System.Text;
using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

public sealed class LimitTests : ScratchTests
{
    [Fact]
    public void Ten_years_of_five_minute_prices_load_across_twenty_clock_changes()
    {
        var zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        var first = new DateTime(2015, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        const int steps = 3653 * 288;
        var text = new StringBuilder("time;price\n");
        for (int step = 0; step < steps; step++)
            text.Append(CultureInfo.InvariantCulture, $"{TimeZoneInfo.ConvertTimeFromUtc(first.AddMinutes(5 * step), zone):s};{step},5\n");

        var series = Read(text.ToString());
        Assert.True(series.Values.SequenceEqual(Enumerable.Range(0, steps).Select(step => step + 0.5)));
        Assert.Equal([5 / 60.0], series.StepHours.Distinct());
    }

    [Fact]
    public void A_file_past_the_size_limit_is_refused_unread()
    {
        string path = Save("");
        using (var sparse = File.OpenWrite(path))
            sparse.SetLength(Limits.MaxFileBytes + 1L);
        AssertRefused(() => SeriesFile.Read(path), null, "512 MiB");
        AssertRefused(() => BatteriesFile.Read(path), null, "512 MiB");
        AssertRefused(() => JsonFile.Read(path), null, "64 MiB");
    }

    [Fact]
    public void Too_many_lines_columns_or_characters_are_refused()
    {
        AssertRefused(() => Read($"1{new string('\n', Limits.MaxLines)}1"), null, "10,000,000");
        AssertRefused(() => Read("a,b\n1,2\n" + string.Join(',', Enumerable.Repeat("1", Limits.MaxColumns + 1))), 3, "16,384");
        AssertRefused(() => Read($"1\n2\n{new string('3', Limits.MaxLineLength + 1)}"), 3, "1,000,000");
    }

    [Fact]
    public void The_limit_on_batteries_is_exact()
    {
        string text = "Emax,PcMax,PdMax,eta_c,eta_d\n" + string.Concat(Enumerable.Repeat("9,1,1,1,1\n", Limits.MaxDevices));
        Assert.Equal(Limits.MaxDevices, BatteriesFile.Read(Save(text)).Count);
        AssertRefused(() => BatteriesFile.Read(Save(text + "9,1,1,1,1")), Limits.MaxDevices + 2, "10,000");
    }

    [Fact]
    public void The_limit_on_nesting_is_exact()
    {
        static JsonItem Nested(int depth) => JsonFile.Parse(new string('[', depth) + new string(']', depth), "deep.json");
        Assert.Single(Nested(Limits.MaxJsonDepth).Items());
        AssertRefused(() => Nested(Limits.MaxJsonDepth + 1), 1, "limit of 32");
        AssertRefused(() => Nested(100_000), 1, "limit of 32");
    }
}
