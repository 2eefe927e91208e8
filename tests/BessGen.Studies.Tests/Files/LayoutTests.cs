using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

public sealed class LayoutTests : ScratchTests
{
    [Theory]
    [InlineData("12.5\n-3\n7.25")]
    [InlineData("price\n12.5\n-3\n7.25\n\n\n")]
    [InlineData("12,5\n-3\n7,25")]
    [InlineData("Preis\n12,5\n-3,0\n7,25")]
    [InlineData("12,50\n-3,00\n7,25")]
    [InlineData("\"12,5\"\n\"-3\"\n\"7,25\"")]
    [InlineData("12.5,\n-3,\n7.25,")]
    [InlineData("price,\n12.5,\n-3,\n7.25,")]
    [InlineData("12.5,-3,7.25")]
    [InlineData("12,5;-3;7,25")]
    [InlineData("12.5 -3 7.25")]
    [InlineData("1,12.5\n2,-3\n3,7.25")]
    [InlineData("3,7.25\n1,12.5\n2,-3")]
    [InlineData("1;12,5\n2;-3\n3;7,25")]
    [InlineData("1\t12,5\n2\t-3\n3\t7,25")]
    [InlineData("hour|price\n1|12.5\n2|-3\n3|7.25")]
    [InlineData("  hour   price\n     1    12.5\n     2      -3\n     3    7.25")]
    [InlineData("hour, price \n1, \"12.5\"\n2, -3\n3, 7.25")]
    [InlineData("sep=;\nhour;price\n1;12.5\n2;-3\n3;7.25")]
    [InlineData(",0\n0,12.5\n1,-3\n2,7.25")]
    [InlineData("\"\",\"x\"\n\"1\",12.5\n\"2\",-3\n\"3\",7.25")]
    [InlineData("#,price\n1,12.5\n2,-3\n3,7.25")]
    [InlineData("# hour,price\n10,12.5\n11,-3\n12,7.25")]
    [InlineData("hour,2024\n1,12.5\n2,-3\n3,7.25")]
    [InlineData("hour,price\nH01,12.5\nH02,-3\nH03,7.25")]
    [InlineData("t,price\nt2,-3\nt1,12.5\nt3,7.25")]
    [InlineData("id,label,price\n17,a,12.5\n4,b,-3\n9,c,7.25")]
    [InlineData("Prices for the north, 2024\n\nprice\n12.5\n-3\n7.25")]
    [InlineData("Prices for the north, 2024\nprice\n12,5\n-3\n7,25")]
    [InlineData("Prices for the north\n\n12.5\n-3\n7.25")]
    [InlineData("Prices for the north\n1,12.5\n2,-3\n3,7.25")]
    [InlineData("Report; north, south\nhour;price\n1;12,5\n2;-3\n3;7,25")]
    [InlineData("Latitude,52.1\nExported,2024-01-31\nhour,price\n1,12.5\n2,-3\n3,7.25")]
    [InlineData("2024-01-31\nhour,price\n1,12.5\n2,-3\n3,7.25")]
    [InlineData("Exported on:,2024-01-31,\nYear:,2024,\nzone,hour,price\nNL,1,12.5\nNL,2,-3\nNL,3,7.25")]
    [InlineData("# a 5\" pipe, \"open\nprice\n12.5\n# 99\n-3\n// note\n7.25")]
    [InlineData("Details,Values\nhour,price\nh,EUR/MWh\n1,12.5\n2,-3\n3,7.25")]
    [InlineData("price\n[€/MWh]\n12.5\n-3\n7.25")]
    [InlineData("time,price\n,-\n00:00,12.5\n01:00,-3\n02:00,7.25")]
    [InlineData("hour,price\n1,12.5\n,\n   \n2,-3\nhour,price\n3,7.25\n,\n")]
    [InlineData("hour,price\n1,12.5\n2,-3\n3,7.25\nAverage,5.58\nTotal,16.75")]
    [InlineData("hour,price\n1,12.5\n2,-3\n3,7.25\nSource: our own")]
    [InlineData("price\n12.5\n-3\n7.25\n\nSource: our own")]
    [InlineData("Slope:\t30\n\ntime,P\n20200101:0010,12.5\n20200101:0110,-3\n20200101:0210,7.25\n\nP: power (W)\nMade by us, 2001-2024")]
    [InlineData("C,REPORT\nI,TABLE,SETTLEMENTDATE,RRP\nD,A,2024/02/03 00:05,12.5\nD,A,2024/02/03 00:10,-3\nD,A,2024/02/03 00:15,7.25\nC,\"END OF REPORT\"")]
    [InlineData("C,Report\nH,Date,Hour,price\nH,String,String,Number\nD,2024-02-03,1,12.5\nD,2024-02-03,2,-3\nD,2024-02-03,3,7.25\nT,3 lines")]
    [InlineData("```csv\nprice\n12.5\n-3\n7.25\n```")]
    [InlineData("note,price\n12\" rack,12.5\n19\" rack,-3\n\"two\nlines\",7.25")]
    [InlineData("note,price\na;b,12.5\nc;d,-3\ne;f,7.25")]
    [InlineData("price\n1.25E+01\n\u22123\n７.２５")]
    [InlineData("price\n+12.5\n(3)\n=\"7.25\"")]
    [InlineData("price\n€12.50\n-€3.00\n€ 7.25")]
    [InlineData("price;note\n12,50 €;a\n3,00-;b\n7,25 €;c")]
    [InlineData("power\n12.5 kW\n-3. kW\n7.25kW")]
    public void Untidy_files_give_the_clean_values(string text) => Assert.Equal([12.5, -3, 7.25], Read(text).Values);

    [Theory]
    [InlineData("x\n1,234.5\n2\n1,234,567")]
    [InlineData("x\n1.234,5\n2\n1.234.567")]
    [InlineData("x\n1 234,5\n2\n1\u00A0234\u202F567")]
    [InlineData("x\n1'234.5\n2\n1’234’567")]
    [InlineData("t,x\n1,\"1,234.5\"\n2,2\n3,\"12,34,567\"")]
    [InlineData("t;x\n1;1,234.5\n2;2\n3;1,234,567")]
    public void Thousands_marks_are_dropped(string text) => Assert.Equal([1234.5, 2, 1234567], Read(text).Values);

    [Theory]
    [InlineData("x\n1.234\n5.678", 1.234)]
    [InlineData("t,x\n1,1.234\n2,567", 1.234)]
    [InlineData("t;x\n1;1.234\n2;0.567", 1.234)]
    [InlineData("t;x\n1;1.234\n2;5,6", 1234)]
    [InlineData("t;x;y\n1;1.234;0,5\n2;567;1", 1234)]
    [InlineData("t;x;y\n1;1,234;0,5\n2;567;1", 1.234)]
    public void Other_numbers_settle_what_a_mark_means(string text, double first) => Assert.Equal(first, Read(text, new() { Column = "x" }).Values[0]);

    [Theory]
    [InlineData("t;x\n1;1.234\n2;5.678", 1.234, 1234)]
    [InlineData("t;x\n1;1,234\n2;5,678", 1234, 1.234)]
    [InlineData("x\n1.234\n987", 1.234, 1234)]
    [InlineData("t,x\n1,\"1,234\"\n2,987", 1234, 1.234)]
    public void A_mark_that_nothing_settles_takes_an_option(string text, double withPoint, double withComma)
    {
        AssertRefused(() => Read(text), 2, "--decimal");
        Assert.Equal(withPoint, Read(text, new() { DecimalMark = '.' }).Values[0]);
        Assert.Equal(withComma, Read(text, new() { DecimalMark = ',' }).Values[0]);
    }

    [Fact]
    public void One_number_or_two_columns_takes_an_option()
    {
        AssertRefused(() => Read("12,5\n14,3"), 1, "one number or two columns");
        Assert.Equal([12.5, 14.3], Read("12,5\n14,3", new() { DecimalMark = ',' }).Values);
        Assert.Equal([5, 3], Read("12,5\n14,3", new() { DecimalMark = '.', Column = "2" }).Values);
        Assert.Equal([17, 15, 14], Read("1,17\n2,15\n3,14").Values);
    }

    [Theory]
    [InlineData("", null, "empty")]
    [InlineData("hour,price\n", 1, "no rows")]
    [InlineData("Datum;Dänemark 1 [€/MWh]\n", 1, "no rows")]
    [InlineData("\"\"\n2\n3", 1, "missing")]
    [InlineData("price\nhigh\nlow", 2, "no numbers")]
    [InlineData("<!DOCTYPE html><p>Please log in", null, "HTML")]
    [InlineData("n/a\n2\n3", 1, "missing")]
    [InlineData("12.5x\n2\n3", 1, "not a number")]
    [InlineData("about 12.5\n2\n3", 1, "not a number")]
    [InlineData("price\nNaN\n2\n3", 2, "missing")]
    [InlineData("price\n#DIV/0!\n2\n3", 2, "missing")]
    [InlineData("price\n\"\"\n2\n3", 2, "missing")]
    [InlineData("price\noops\n2\n3", 2, "not a number")]
    [InlineData("Day-ahead price\nabout 12\n2\n3", 2, "not a number")]
    [InlineData("price\n1\noops\n3", 3, "not a number")]
    [InlineData("price\n1\n2\noops", 4, "not a number")]
    [InlineData("price\n1\n1e999", 3, "not a number")]
    [InlineData("price\n1\n1.2.3", 3, "not a number")]
    [InlineData("price\n1\n--2", 3, "not a number")]
    [InlineData("price\n1.5\n2,5", 3, "decimal comma")]
    [InlineData("power\n500 kW\n1.5 MW", 3, "another unit")]
    [InlineData("hour,price\n1,\n2,5\n3,6", 2, "missing")]
    [InlineData("hour,price\n1,oops\n2,5\n3,6", 2, "not a number")]
    [InlineData("hour,price\n1,4\n2,5\n3", 4, "missing")]
    [InlineData("label,price\na,\nb,5\nc,6", 2, "missing")]
    [InlineData("label,price\na,oops\nb,5\nc,6", 2, "not a number")]
    [InlineData("label,price\na,4\nb,5\nc,", 4, "missing")]
    [InlineData("2024-01-01 00:00,\n2024-01-01 01:00,5\n2024-01-01 02:00,6", 1, "missing")]
    [InlineData("2024-01-01 00:00,oops\n2024-01-01 01:00,5\n2024-01-01 02:00,6", 1, "not a number")]
    [InlineData("hour,price\n1,12,5\n2,13,5", 2, "3 cells")]
    [InlineData("hour,price\n1,12\n2,1,234.5\n3,4", 3, "3 cells")]
    [InlineData("note,price\na,1\n\"b,2\nc,3", 3, "quote")]
    [InlineData("a,b\n1,2\n2,3\n3,4", 1, "Several columns")]
    [InlineData("hour,price\r\r\n1,4\r\r\n2,x\r\r\n", 3, "not a number")]
    [InlineData("note,price\n\"two\nlines\",4\n\nb,5\nc,x", 6, "not a number")]
    public void What_is_missing_or_damaged_is_refused_and_never_dropped(string text, int? line, string cause) => AssertRefused(() => Read(text), line, cause);

    [Theory]
    [InlineData("Day-ahead price")]
    [InlineData("Real-time price")]
    [InlineData("Hourly")]
    [InlineData("DK1")]
    [InlineData("Zone 1")]
    public void A_value_may_have_a_word_of_time_or_a_number_in_its_name(string name) => Assert.Equal(name, Read($"{name}\n1\n2\n3").Column);

    [Fact]
    public void A_whole_name_beats_a_part_and_a_name_beats_a_place()
    {
        const string text = "t,price forecast,Price [EUR],load,1\n1,10,20,30,40\n2,11,21,31,41";
        Assert.Equal([20, 10, 40, 10], new[] { "price", "forecast", "1", "2" }.Select(name => Read(text, new() { Column = name }).Values[0]));
    }

    [Fact]
    public void What_is_left_out_is_told() => Assert.EndsWith(
        "2 steps of 1 h; 1 line above the table left out; the summary from line 5 on is left out; sorted by \"hour\"",
        Read("Our prices\nhour,price\n2,5\n1,4\nTotal,9").Description,
        StringComparison.Ordinal);

    [Fact]
    public void A_message_cannot_carry_escape_codes_or_a_whole_file()
    {
        string message = Assert.Throws<InputException>(() => Read($"price\n1\n\u001b[31m{new string('x', 5000)}\n2")).Cause;
        Assert.DoesNotContain('\u001b', message);
        Assert.InRange(message.Length, 80, 120);
    }

    [Fact]
    public void A_missing_file_a_folder_and_a_binary_file_are_told_apart()
    {
        AssertRefused(() => SeriesFile.Read(Path.Combine(Folder, "absent.csv")), null, "no such file");
        AssertRefused(() => SeriesFile.Read(Folder), null, "folder");
        AssertRefused(() => SeriesFile.Read(Save([.. Enumerable.Range(0, 2000).Select(i => (byte)(i * 7))])), null, "not text");
        AssertRefused(() => SeriesFile.Read(Save([0xD0, 0xCF, 0x11, 0xE0, 0])), null, "xls");
        AssertRefused(() => SeriesFile.Read(Save([0x1F, 0x8B, 8])), null, "gzip");
    }
}
