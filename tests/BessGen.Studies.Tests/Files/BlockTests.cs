using System.Globalization;

namespace BessGen.Studies.Tests.Files;

/// <summary>Files in which the header comes again, or another table follows.</summary>
public sealed class BlockTests : ScratchTests
{
    [Theory]
    [InlineData("Prices for {0:yyyy-MM-dd}\nhour,price\n", "")]
    [InlineData("{0:dd.MM.yyyy}\nhour,price\n", "\n")]
    [InlineData("Date:,{0:yyyy-MM-dd}\nZone:,North\n\nhour,price\nh,EUR/MWh\n", "Total,99\n\n")]
    [InlineData("\"{0:dddd, MMMM d, yyyy}\"\nhour,price\n", "Source: our own\n")]
    public void A_title_gives_its_block_a_date(string top, string bottom)
    {
        string Day(int day) => string.Format(CultureInfo.InvariantCulture, top, new DateTime(2024, 6, 20 + day)) + Hours(24 * day) + bottom;

        var series = Read(Day(2) + Day(1) + Day(0));
        AssertSteps(series, 72, 60);
        Assert.Equal(new DateTime(2024, 6, 20), series.Times![0]);
        Assert.Contains("gap", Assert.ThrowsAny<Exception>(() => Read(Day(0) + Day(2))).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Day 1", "Day 2")]
    [InlineData("Prices on Monday", "Prices on Tuesday")]
    [InlineData("Our prices", "Our prices")]
    public void Undated_days_follow_one_another(string first, string second) =>
        AssertSteps(Read($"{first}\nhour,price\n{Hours(0)}{second}\nhour,price\n{Hours(24)}"), 48, 60);

    [Fact]
    public void Blocks_of_different_zones_are_not_joined()
    {
        string path = Save($"Zone 1\nhour,price\n{Hours(0)}\nZone 2\nhour,price\n{Hours(24)}");
        AssertSteps(Follow(path), 24, 60);
        Assert.Equal(Places(24, 24), ReadWith(path, "--where", "title=Zone 2").Values);
    }

    [Fact]
    public void Pages_of_one_series_are_joined() =>
        AssertSteps(Read("Page 1\nhour,price\n1,0.5\n2,1.5\nPage 2\nHour,PRICE\n3,2.5\n4,3.5"), 4, 60);

    [Fact]
    public void Daily_files_without_a_header_may_be_joined_end_to_end()
    {
        static string Day(int day, int periods, int first) => "MARGINAL;\n"
            + string.Concat(Enumerable.Range(0, periods).Select(i => $"2025;10;{day};{i + 1};7.25;{first + i}.5;\n")) + "*\n";
        AssertSteps(ReadWith(Save(Day(25, 96, 0) + Day(26, 100, 96) + Day(27, 96, 196)), "--column", "6"), 292, 15);
    }

    [Theory]
    [InlineData("Day 1\nhour,price\n1,4\n2,oops\nDay 2\nhour,price\n3,6", 4, "not a number")]
    [InlineData("Day 1\nhour,price\n1,4\n2\nhour,price\n3,6", 4, "missing")]
    [InlineData("hour,price\n1,4\n2,5\nno,data\n4,6\n5,7", 4, "not the number")]
    [InlineData("hour,price\n1,4\n2,5\n\nno,data\n4,6\n5,7", 5, "not the number")]
    [InlineData("label,price\na,4\nb,5\n\nc,oops\nd,6\ne,7", 5, "not a number")]
    public void A_damaged_row_is_neither_a_title_nor_a_header(string text, int line, string cause) =>
        AssertRefused(() => Read(text), line, cause);

    [Theory]
    [InlineData("\n")]
    [InlineData("")]
    [InlineData("\nVolumes in MWh\n\n")]
    [InlineData("Volumes\n")]
    public void A_column_is_found_in_whichever_table_has_it(string between)
    {
        string path = Save($"Prices\nhour,price\n1,0.5\n2,1.5\n{between}hour,bought,sold\n1,7,10\n2,8,11\n3,9,12");
        AssertSteps(Follow(path), 2, 60);
        Assert.Equal([10, 11, 12], ReadWith(path, "--column", "sold").Values);
    }

    [Fact]
    public void A_column_that_two_tables_have_takes_the_number_of_one()
    {
        string path = Save("hour,price\n1,0.5\n2,1.5\n\nhour,price,volume\n1,7,10\n2,8,11");
        AssertSteps(Follow(path, "--column", "price"), 2, 60);
        Assert.Equal([7, 8], ReadWith(path, "--column", "price", "--table", "2").Values);
        AssertRefused(() => ReadWith(path, "--table", "3"), null, "only 2 tables");
    }

    [Theory]
    [InlineData("time,price\n00:00,0.5\n01:00,1.5\n\nStatistic,Value\nLowest,0.5\nHighest,1.5")]
    [InlineData("Zone,Low,High\nA,1,2\nB,3,4\n\ntime,price\n00:00,0.5\n01:00,1.5")]
    public void A_table_without_times_gives_way_to_one_with_them(string text) => AssertSteps(Read(text), 2, 60);

    [Fact]
    public void A_header_that_is_repeated_below_a_preamble_starts_no_table() =>
        AssertSteps(Read("month,year\n1,2011\n2,2012\nhour,area,price\n1,NL,0.5\n2,NL,1.5\n3,NL,2.5\n\nhour,area,price\n4,NL,3.5"), 4, 60);

    [Fact]
    public void Tabs_that_only_line_up_the_columns_do_not_shift_their_names()
    {
        string path = Save("\tHour\t\tGEOTHERMAL\tSMALL HYDRO\tWIND\t\tSOLAR\n\t1\t\t10\t\t20\t\t30\t\t40\n\t2\t\t11\t\t21\t\t31\t\t41");
        Assert.Equal([10, 20, 30, 40], new[] { "geo", "hydro", "wind", "solar" }.Select(name => ReadWith(path, "--column", name).Values[0]));
    }

    private static string Hours(int first) => string.Concat(Enumerable.Range(0, 24).Select(hour => $"{hour + 1},{first + hour}.5\n"));
}
