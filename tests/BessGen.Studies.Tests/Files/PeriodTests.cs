namespace BessGen.Studies.Tests.Files;

/// <summary>A date with a count that runs through its day. Each value is its place in time.</summary>
public sealed class PeriodTests : ScratchTests
{
    [Theory]
    [InlineData("Dato,Tidsrom,x", "2024-06-1{0}", 24)]
    [InlineData("受渡日,時刻コード,x", "2024/6/1{0}", 48)]
    [InlineData("Data,Ora,x", "2024061{0}", 96)]
    [InlineData("Fecha,Hora,x", "1{0}.06.2024", 96)]
    [InlineData("Year,Month,Day,Block,x", "2024,6,1{0}", 288)]
    [InlineData("Anno,Mese,Giorno,Ora,x", "2024,6,1{0}", 24)]
    [InlineData("", "2024,6,1{0}", 96)]
    [InlineData("", "2024-06-1{0}", 48)]
    public void A_count_is_a_period_under_any_header(string header, string date, int perDay)
    {
        string[] rows = [.. Enumerable.Range(0, 2 * perDay).Select(step => $"{string.Format(null, date, step / perDay)},{(step % perDay) + 1},{step}.5")];
        var series = Read(string.Join('\n', [header, .. rows.Reverse()]));
        AssertSteps(series, 2 * perDay, 1440.0 / perDay);
        Assert.Equal(new DateTime(2024, 6, 10), series.Times![0]);
        AssertRefused(() => Read(string.Join('\n', [header, .. rows.Where((_, step) => step != 9)])), 11, "gap");
    }

    [Theory]
    [InlineData("2025-03-30", 92)]
    [InlineData("2025-06-30", 96)]
    [InlineData("2025-10-26", 100)]
    public void One_day_of_92_96_or_100_periods_is_in_quarter_hours(string date, int periods)
    {
        foreach (string name in new[] { "Hour", "Period", "Kwartier" })
            AssertSteps(Read($"date,{name},x\n{Day(date, periods, 0)}"), periods, 15);
    }

    [Fact]
    public void A_market_may_move_from_hours_to_quarter_hours()
    {
        var series = Read($"date,period,x\n{Day("2025-09-30", 24, 0)}{Day("2025-10-01", 96, 24)}{Day("2025-10-02", 24, 120)}");
        Assert.Equal(Places(144), series.Values);
        Assert.Equal([.. Enumerable.Repeat(1.0, 24), .. Enumerable.Repeat(0.25, 120)], series.StepHours);
    }

    [Fact]
    public void A_short_count_may_be_periods_or_zones()
    {
        string path = Save("date,hour,part,x\n" + string.Concat(Enumerable.Range(0, 8).Select(i => $"2025-06-01,{(i / 4) + 1},{(i % 4) + 1},{i}.5\n")));
        var error = AssertRefused(() => ReadWith(path, "--column", "x"), 3, "duplicate");
        Assert.Equal([["--time-column", "part"], ["--where", "part=1"]], Advice(error));
        AssertSteps(ReadWith(path, "--time-column", "part"), 8, 15);
        Assert.Equal([0.5, 4.5], ReadWith(path, "--column", "x", "--where", "part=1").Values);
    }

    [Fact]
    public void A_part_of_one_day_gives_the_order_only()
    {
        var series = Read($"date,Blk,x\n{Day("2025-06-01", 12, 0)}", new() { DefaultStepMinutes = 30 });
        AssertSteps(series, 12, 30);
        Assert.Contains("gives no step length", series.Description, StringComparison.Ordinal);
    }

    [Fact]
    public void Zones_in_a_file_without_a_header_take_a_choice() => AssertSteps(
        Follow(Save(string.Concat(Enumerable.Range(0, 96).Select(i => $"2025;11;14;{i + 1};ES;{i}.5\n2025;11;14;{i + 1};PT;7.25\n")))), 96, 15);

    [Fact]
    public void Steps_without_a_date_keep_the_default_length() =>
        AssertSteps(Read("period,x\n" + string.Concat(Enumerable.Range(0, 96).Select(step => $"{step + 1},{step}.5\n"))), 96, 60);

    private static string Day(string date, int periods, int first) =>
        string.Concat(Enumerable.Range(0, periods).Select(i => $"{date},{i + 1},{first + i}.5\n"));
}
