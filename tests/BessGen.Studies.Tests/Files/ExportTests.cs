using System.Globalization;
using System.Text;
using System.Text.Json;
using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

public sealed class ExportTests : ScratchTests
{
    private static readonly string Exports = Path.Combine(Folders.Repo, "tests/BessGen.Studies.Tests/Files/Fixtures/Exports");

    public static TheoryData<string> Readable => ["entsoe-spring.csv", "entsoe-autumn.csv", "smard.csv", "aemo.csv", "ninja.csv", "mixed-steps.csv"];

    [Theory, MemberData(nameof(Readable))]
    public void An_export_gives_its_expected_series(string name) => AssertExpected(name, Path.Combine(Exports, name));

    [Theory, MemberData(nameof(Readable))]
    public void An_export_reads_the_same_in_every_encoding_and_line_end(string name)
    {
        string[] lines = File.ReadAllLines(Path.Combine(Exports, name));
        foreach (string end in new[] { "\n", "\r\n", "\r", "\r\r\n", "\n\n" })
        {
            string text = string.Join(end, lines);
            AssertExpected(name, Save(InCodePage(text, 1252)));
            foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
                AssertExpected(name, Save(encoding.GetBytes(text)));
            foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
                AssertExpected(name, Save([.. encoding.Preamble, .. encoding.GetBytes(text)]));
        }
    }

    [Theory, MemberData(nameof(Readable))]
    public void An_export_reads_the_same_with_the_newest_row_first(string name)
    {
        string[] lines = [.. File.ReadAllLines(Path.Combine(Exports, name)).Where(line => line[0] != '#')];
        AssertExpected(name, Save(string.Join('\n', [lines[0], .. lines.Skip(1).Reverse()])));
    }

    [Fact]
    public void A_missing_price_is_refused_with_its_file_line_and_column()
    {
        string path = Path.Combine(Exports, "entsoe-gap.csv");
        var error = AssertRefused(() => SeriesFile.Read(path), 4, "missing");
        Assert.StartsWith($"{path}, line 4, column \"Day-ahead Price [EUR/MWh]\": ", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_sequences_are_refused_with_the_option_that_picks_one()
    {
        string path = Path.Combine(Exports, "entsoe-sequences.csv");
        AssertRefused(() => SeriesFile.Read(path), 3, "--where \"Sequence=Sequence 1\"");
        Assert.Equal([81.5, 96.5, 111.5], SeriesFile.Read(path, new() { Where = ["Sequence=Sequence 1"] }).Values);
        Assert.Equal([83, 98, 113], SeriesFile.Read(path, new() { Where = ["sequence=2"] }).Values);
        AssertRefused(() => SeriesFile.Read(path, new() { Where = ["Sequence=Seq"] }), 1, "fits several");
        AssertRefused(() => SeriesFile.Read(path, new() { Where = ["Sequence=3"] }), 1, "fits none");
    }

    [Fact]
    public void Several_markets_are_listed_and_one_without_prices_is_refused()
    {
        string path = Path.Combine(Exports, "smard.csv");
        Assert.Contains("Dänemark 1", AssertRefused(() => SeriesFile.Read(path), 1, "--column").Cause, StringComparison.Ordinal);
        Assert.Equal([99.1, 120, 87.65], SeriesFile.Read(path, new() { Column = "danemark" }).Values);
        AssertRefused(() => SeriesFile.Read(path, new() { Column = "Italien" }), 2, "missing");
        AssertRefused(() => SeriesFile.Read(path, new() { Column = "MWh" }), 1, "fits several columns");
        AssertRefused(() => SeriesFile.Read(path, new() { Column = "Polen" }), 1, "fits no column");
    }

    [Fact]
    public void The_description_gives_the_column_steps_resolution_and_start() => Assert.Equal(
        "aemo.csv: column \"RRP\", 3 steps of 5 min, from 2024-02-03 00:00",
        SeriesFile.Read(Path.Combine(Exports, "aemo.csv"), new() { Column = "rrp" }).Description);

    [SharedFact]
    public void The_papers_data_loads_as_published()
    {
        var data = PaperData.Read(Folders.InShared("data/pozo"));
        string[] lines = File.ReadAllLines(Folders.InShared("data/pozo/PV_and_Wind_data_scenarios.csv"))[1..];

        Assert.Equal((100, 24, 1450), (data.Batteries.Count, data.Demand.Count, data.Profiles.Count));
        Assert.Equal(lines.Select(line => JsonSerializer.Deserialize<double[]>(line.Split('"')[1])!), data.Profiles.Select(profile => profile.Values));
        Assert.Equal(lines.Select(line => line.Contains("PV", StringComparison.Ordinal)), data.Profiles.Select(profile => profile.Source == ProfileSource.Solar));
        Assert.Equal(
            File.ReadLines(Folders.InShared("data/pozo/ESS_data_SPTP.csv")).Skip(1).Select(line => line.Split(',').Select(cell => (double?)double.Parse(cell, CultureInfo.InvariantCulture))),
            data.Batteries.Select(row => row.Values)
                .Select(v => new[] { v.MaxCharge, v.MaxDischarge, v.ChargeEfficiency, v.DischargeEfficiency, v.MaxEnergy, v.MinEnergy, v.InitialEnergy }));
    }

    [SharedFact]
    public void Each_day_of_the_real_workbook_has_24_prices_and_a_negative_one()
    {
        foreach (int day in Enumerable.Range(1, 10))
        {
            var prices = SeriesFile.Read(Folders.InShared("data/prices/dk1_negative_days.xlsx"), new() { Column = $"{day}" });
            Assert.Equal(24, prices.Values.Count);
            Assert.Contains(prices.Values, price => price < 0);
        }
    }

    private static void AssertExpected(string name, string path)
    {
        using var all = JsonDocument.Parse(File.ReadAllText(Path.Combine(Exports, "expected.json")));
        var expected = all.RootElement.GetProperty(name);
        var series = SeriesFile.Read(path, new() { Column = expected.TryGetProperty("column", out var column) ? column.GetString() : null });
        Assert.Equal(expected.GetProperty("values").Deserialize<double[]>(), series.Values);
        Assert.Equal(expected.GetProperty("stepHours").Deserialize<double[]>(), series.StepHours);
    }
}
