using System.Globalization;
using System.IO.Compression;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace BessGen.Studies.Files;

/// <summary>Reads the sheets of an xlsx workbook as cells.</summary>
internal static class WorkbookGrids
{
    /// <summary>The sheet that was asked for, or else every visible one.</summary>
    public static List<Grid> Read(byte[] bytes, string file, string? wanted)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            var book = new WorkbookParts(archive, file);
            string[] names = [.. book.Sheets.Select(sheet => sheet.Name)];
            var chosen = wanted is null ? book.Sheets.Where(sheet => sheet.IsVisible)
                : Names.MatchOrNumber(names, wanted) is [var index] ? [book.Sheets[index]]
                : throw new InputException(
                    $"--sheet {Words.Quote(wanted)} does not name one sheet. The sheets are {Words.List(names)}.", file);

            var sheets = chosen
                .Select(sheet => (Grid: new Grid(file) { Sheet = sheet.Name }, Extent: book.Extent(sheet)))
                .Where(sheet => sheet.Extent.Rows > 0)
                .ToList();
            if (sheets.Find(sheet => sheet.Extent.Columns > Limits.MaxSheetColumns).Grid is { } wide)
            {
                throw wide.Error(
                    $"The sheet has values beyond the limit of {Words.Count(Limits.MaxSheetColumns)} columns. "
                        + "Save it as CSV.");
            }

            if (sheets.Sum(sheet => (long)sheet.Extent.Rows * sheet.Extent.Columns) > Limits.MaxWorkbookCells)
            {
                throw new InputException(
                    $"The values spread over more than the limit of {Words.Count(Limits.MaxWorkbookCells)} cells. "
                        + "Save the sheet as CSV.",
                    file);
            }

            return [.. sheets.Select(sheet => Fill(sheet.Grid, bytes, sheet.Extent, book.DaysBehind))];
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook can make the library throw nearly anything.
            throw new InputException(
                "The workbook is damaged. Open it in a spreadsheet and save it again, as xlsx or CSV.",
                file, inner: error);
        }
    }

    private static Grid Fill(Grid grid, byte[] bytes, (int Rows, int Columns) extent, int shift)
    {
        // The cache would write the workbook's text to temporary files, and the library's own limit on empty cells is within real use.
        var settings = new OpenXmlConfiguration
        {
            EnableSharedStringCache = false,
            EnableConvertByteArray = false,
            MaxSynthesizedCells = int.MaxValue,
        };
        var rows = MiniExcel.QueryRange(
            new MemoryStream(bytes), useHeaderRow: false, grid.Sheet, ExcelType.XLSX,
            "A1", $"{Letters(extent.Columns)}{extent.Rows}", settings);
        int line = 0;
        foreach (IDictionary<string, object?> row in rows.Take(extent.Rows))
        {
            foreach (object? value in row.Values)
                grid.Add(value is null ? "" : Spell(value, shift), storedNumber: value is double);
            grid.EndRow(++line);
        }

        return grid;
    }

    private static string Letters(int column) => column == 0 ? "" : Letters((column - 1) / 26) + (char)('A' + ((column - 1) % 26));

    private static string Spell(object value, int shift) => value switch
    {
        DateTime { Year: < 1900 } time => Clock(time.TimeOfDay),
        DateTime date => date.AddDays(shift).AddMilliseconds(500) is var rounded && rounded.TimeOfDay.TotalSeconds < 1
            ? rounded.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : rounded.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        TimeSpan time => Clock(time),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Clock(TimeSpan time) =>
        (long)Math.Round(time.TotalSeconds) is var seconds ? $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}" : "";
}
