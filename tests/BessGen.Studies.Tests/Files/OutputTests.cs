using System.CommandLine;
using System.Globalization;
using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

public sealed class OutputTests : ScratchTests
{
    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        string path = Path.Combine(Folder, "new", "result.csv");
        AtomicFile.WriteText(path, "first");
        AtomicFile.WriteText(path, "good");
        Assert.Throws<DivideByZeroException>(() => CsvFile.Write(path, ["x"], Enumerable.Range(-50_000, 50_001).Select(i => new object?[] { 1 / i })));

        Assert.Equal("good", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(Path.GetDirectoryName(path)!));
    }

    [Fact]
    public void A_place_that_cannot_be_written_is_bad_input()
    {
        string path = Path.Combine(Save("a file, not a folder"), "result.csv");
        Assert.Equal(path, Assert.Throws<InputException>(() => AtomicFile.WriteText(path, "x")).File);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData(" +1", "' +1")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"hi\",\nthen", "\"say \"\"hi\"\",\nthen\"")]
    [InlineData("<script>", "<script>")]
    public void Text_stays_text(string text, string written)
    {
        string path = Path.Combine(Folder, "names.csv");
        CsvFile.Write(path, [text], [[text]]);
        Assert.Equal($"{written}\n{written}\n", File.ReadAllText(path));
    }

    [Fact]
    public void Numbers_are_written_and_read_alike_under_any_culture()
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
        try
        {
            string path = Path.Combine(Folder, "numbers.csv");
            CsvFile.Write(path, ["step", "x", "on", "note"], [[1, -(0.1 + 0.2), true, null], [2, -0.0, false, "a"]]);
            Assert.Equal("step,x,on,note\n1,-0.30000000000000004,true,\n2,0,false,a\n", File.ReadAllText(path));
            Assert.Equal([-(0.1 + 0.2), 0], SeriesFile.Read(path).Values);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Each_flag_reaches_its_option()
    {
        var (flags, command) = (new SeriesFlags(), new RootCommand());
        flags.AddTo(command);
        var parsed = command.Parse("--column a --step-minutes 7.5 --where b=1 --where c=2 --sheet d --decimal comma --date-order MDY --encoding gbk --time-zone UTC --time-column e");

        Assert.Equivalent(
            new SeriesOptions
            {
                Column = "a",
                StepMinutes = 7.5,
                Where = ["b=1", "c=2"],
                Sheet = "d",
                DecimalMark = ',',
                DateOrder = DateOrder.MonthFirst,
                Encoding = "gbk",
                TimeZone = "UTC",
                TimeColumns = ["e"],
            },
            flags.Read(parsed),
            strict: true);
        AssertRefused(() => flags.Read(command.Parse("--step-minutes 0")), null, "above 0");
        AssertRefused(() => flags.Read(command.Parse("--decimal dot")), null, "point or comma");
    }
}
