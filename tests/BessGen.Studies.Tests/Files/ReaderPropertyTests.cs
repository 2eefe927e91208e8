using System.Globalization;
using System.Text;
using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

public sealed class ReaderPropertyTests : ScratchTests
{
    private static readonly string[] Dates = ["yyyy-MM-dd HH:mm", "yyyy-MM-ddTHH:mm:ssZ", "dd.MM.yyyy HH:mm", "M/d/yyyy h:mm tt", "dd/MM/yyyy HH:mm", "MMM d, yyyy H:mm"];

    [Fact]
    public void Any_mix_of_untidiness_gives_the_clean_series()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            var (text, values, hours) = Untidy(new Random(seed));
            Series? series = null;
            var error = Record.Exception(() => series = Read(text));
            Assert.True(series is not null && series.Values.SequenceEqual(values) && series.StepHours.All(step => step == hours), $"Seed {seed}: {error?.Message ?? series?.Description}\n{text}");
        }
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_and_never_crashes()
    {
        string[] exports = [.. Directory.GetFiles(Path.Combine(Folders.Repo, "tests/BessGen.Studies.Tests/Files/Fixtures/Exports")).Order().Select(File.ReadAllText)];
        string[] samples =
        [
            .. exports, "Name,Emax,PcMax,PdMax,eta_c (%),eta_d\na,9,1,1,90,1\nb,9,1,1,90,1\nTotal,18,2,2,,", "year,month,day,hour,x\n2024,2,28,24,1\n2024,2,29,1,2",
            "date,period,x\n2024-01-01,48,1\n2024-01-02,1,2", "t;x\n1;1,5\n2;2\n3;4", "time,x\n1706742000,1\n1706745600,2", "day,minute,x\n1,0,1\n1,5,2", "1,5\n2,25\n",
        ];
        string[] junk = ["\n", ",", ";", "\"", "#", " ", "-", ".", ":", "0", "9", "99999999", "e99", "\t", "/", "(", ")", "=", "'", "\uFFFE", "\0", "é", "Z", "%"];
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            var text = new StringBuilder(samples[seed % samples.Length]);
            for (int edits = random.Next(1, 5); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text.Remove(at, Math.Min(random.Next(2) * random.Next(random.Next(40)), text.Length - at)).Insert(at, junk[random.Next(junk.Length)]);
            }

            string path = Save(text.ToString());
            Action[] readers = [() => _ = SeriesFile.Read(path, new() { Column = seed % 3 == 0 ? "3" : null }).Grid, () => BatteriesFile.Read(path), () => JsonFile.Read(path)];
            foreach (var error in readers.Select(Record.Exception))
                Assert.True(error is null or InputException, $"Seed {seed}: {error}\n{text}");
        }
    }

    private static (string Text, double[] Values, double Hours) Untidy(Random random)
    {
        T Pick<T>(params T[] options) => options[random.Next(options.Length)];
        bool Sometimes() => random.Next(3) == 0;

        var (point, group) = Pick((".", ""), (".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00A0"));
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = group };
        string separator = Pick(",", ";", "\t", "|"), format = Pick(Dates), padding = Pick("", "", " ");
        bool timed = random.Next(4) > 0, labelled = Sometimes(), reversed = Sometimes(), quoted = Sometimes(), named = random.Next(4) > 0;
        int minutes = timed ? Pick(5, 15, 30, 60) : 60;
        var start = new DateTime(2024, Pick(1, 2, 6, 7, 12), random.Next(1, 29), random.Next(24), 0, 0);
        double[] values = [.. Enumerable.Range(0, random.Next(3, 30)).Select(_ => random.Next(-50_000, 500_000) / 100.0)];

        string Row(string time, string label, string value)
        {
            string?[] cells = [timed ? time : null, labelled ? label : null, value];
            return string.Join(separator + padding, (reversed ? cells.Reverse() : cells).OfType<string>()
                .Select(cell => quoted || cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell));
        }

        string[] rows = [.. values.Select((value, step) => Row(start.AddMinutes(step * minutes).ToString(format, CultureInfo.InvariantCulture), "DK1", value.ToString("N2", numbers)))];
        if (timed && Sometimes())
            random.Shuffle(rows);

        // Without a header, a lone column such as 12,34 may be two, and is rightly refused.
        named |= !timed && !labelled;
        string[] top = Pick<string[]>([], [], ["Prices for June 2024, north", ""], ["# Exported: 2024-06-01", "# Source; \"us\""], ["Market report for 2024"]);
        string[] header = named ? [Row(Pick("Time", "DATE ", "Zeitstempel"), "Area", Pick("price", "Day-ahead Price [EUR/MWh]"))] : [];
        return (string.Join(Pick("\n", "\r\n", "\r"), [.. top, .. header, .. rows.SelectMany(row => random.Next(15) == 0 ? ["", row] : new[] { row })]), values, minutes / 60.0);
    }
}
