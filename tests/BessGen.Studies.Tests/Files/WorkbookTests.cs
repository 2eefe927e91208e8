using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

public sealed class WorkbookTests : ScratchTests
{
    private static readonly object?[][] Prices = [["price"], [1.5], [2.5]];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Dates_cross_a_clock_change_in_either_date_system(bool from1904)
    {
        var day = new DateTime(2023, 3, 26);
        var series = Read(new Workbook { From1904 = from1904 }.Sheet("Data",
            [["Our prices"], [], [null, "time", "price"], [null, day, 1.234], [null, day.AddHours(1), "2,5"], [], [null, day.AddHours(3), -3]]));
        Assert.Equal([1.234, 2.5, -3], series.Values);
        Assert.Equal([1, 1, 1], series.StepHours);
        Assert.Equal(day, series.Times![0]);
    }

    [Fact]
    public void Formats_and_formulas_give_their_values()
    {
        var series = Read(new Workbook().Sheet("Data",
        [
            ["date", "time", "price"],
            [(45292.0, CellFormat.OwnDate), TimeSpan.FromHours(23), (1234.5, CellFormat.Money)],
            [(45292.0, CellFormat.OwnDate), (23.5 / 24, CellFormat.Elapsed), "><f>1+1</f><v>2</v>".ToCharArray()],
            [(45292.0, CellFormat.OwnDate), TimeSpan.FromHours(24), (0.5, CellFormat.Percent)],
            [(45293.0, CellFormat.OwnDate), TimeSpan.FromHours(0.5), 1e-7],
        ]));
        Assert.Equal([1234.5, 2, 0.5, 1e-7], series.Values);
        Assert.Equal([0.5, 0.5, 0.5, 0.5], series.StepHours);
    }

    [Theory]
    [InlineData("t='e'><v>#N/A</v>", "missing")]
    [InlineData("t='b'><v>1</v>", "not a number")]
    [InlineData("><f>1+1</f>", "missing")]
    public void A_cell_without_a_number_is_refused_with_its_row_and_sheet(string xml, string cause)
    {
        var error = AssertRefused(() => Read(new Workbook().Sheet("Data", [[], ["hour", "price"], [1, 5], [], [2, xml.ToCharArray()], [3, 6]])), 5, cause);
        Assert.Contains("Sheet \"Data\"", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A1")]
    [InlineData("A1:A2")]
    [InlineData("A1:XFD1048576")]
    public void A_wrong_used_range_loses_nothing(string dimension) =>
        Assert.Equal([5, 6], Read(new Workbook { Dimension = dimension }.Sheet("Data", [["hour", "price"], [1, 5], [2, 6]])).Values);

    [Fact]
    public void Columns_are_numbered_from_the_tables_first() =>
        Assert.Equal([7, 8], Read(new Workbook().Sheet("Data", [[], [null, 7, 3], [null, 8, 4]]), new() { Column = "1" }).Values);

    [Fact]
    public void A_formatted_cell_far_below_the_table_does_no_harm()
    {
        object?[][] rows = [.. Prices, .. Enumerable.Repeat(Array.Empty<object?>(), 60_000), [null, null, "s='3'>".ToCharArray()]];
        Assert.Equal([1.5, 2.5], Read(new Workbook().Sheet("Data", rows)).Values);
    }

    [Fact]
    public void Values_spread_past_the_limit_are_refused()
    {
        object?[][] rows = [.. Prices, .. Enumerable.Repeat(Array.Empty<object?>(), 1_000_000), [.. new object?[25], 1]];
        AssertRefused(() => Read(new Workbook().Sheet("Data", rows)), null, "20,000,000");
    }

    [Fact]
    public void Notes_and_hidden_sheets_are_passed_over() => Assert.Equal([1.5, 2.5], Read(new Workbook()
        .Sheet("Notes", [["Exported", new DateTime(2024, 1, 1)], ["By", "us"]]).Sheet("Old", [[7], [8]], hidden: true).Sheet("Empty", []).Sheet("Data", Prices)).Values);

    [Fact]
    public void Two_tables_take_a_sheet_or_a_column()
    {
        var book = new Workbook().Sheet("Prices 2024", Prices).Sheet("Demand", [["load"], [7], [8]]);
        AssertRefused(() => Read(book), null, "--sheet");
        AssertRefused(() => Read(book, new() { Sheet = "Wind" }), null, "\"Prices 2024\", \"Demand\"");
        Assert.Equal([1.5, 2.5], Read(book, new() { Sheet = "prices" }).Values);
        Assert.Equal([7, 8], Read(book, new() { Sheet = "2" }).Values);
        Assert.Equal([7, 8], Read(book, new() { Column = "load" }).Values);
    }

    [Fact]
    public void One_workbook_can_hold_the_batteries_and_the_prices()
    {
        string path = Save(new Workbook()
            .Sheet("Fleet", [["Name", "Emax", "PcMax", "PdMax", "RoundTripEfficiency", "FinalEnergy"], ["a", 10, 2, 3, (0.81, CellFormat.Percent)], ["b", 1.234, 2, 3, 1, 1]])
            .Sheet("Prices", Prices).ToBytes());
        Assert.Equal([1.5, 2.5], SeriesFile.Read(path).Values);
        Assert.Equal([(10, 0.81, null), (1.234, 1, 1)], BatteriesFile.Read(path).Select(row => (row.Values.MaxEnergy, row.Values.RoundTripEfficiency, row.Values.FinalEnergy)));
    }

    [Fact]
    public void A_workbook_cut_short_is_refused() => AssertRefused(() => SeriesFile.Read(Save(new Workbook().Sheet("Data", Prices).ToBytes()[..^30])), null, "damaged");

    private Series Read(Workbook book, SeriesOptions? options = null) => SeriesFile.Read(Save(book.ToBytes()), options);
}
