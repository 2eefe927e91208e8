using System.Globalization;
using System.IO.Compression;
using System.Xml;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace BessGen.Studies.Files;

/// <summary>Reads the sheets of an xlsx workbook as cells.</summary>
internal static class WorkbookGrids
{
    // The library hands over every cell of a sheet's used range, which formatting alone can stretch to billions.
    private const int MaxBlankCells = 10_000_000;

    /// <summary>The sheet that was asked for, or else every visible one.</summary>
    public static List<Grid> Read(byte[] bytes, string file, string? wanted)
    {
        try
        {
            int shift = Inspect(bytes, file);
            var sheets = MiniExcel.GetSheetInformations(new MemoryStream(bytes));
            string[] names = [.. sheets.Select(sheet => sheet.Name)];
            var chosen = wanted is null ? sheets.Where(sheet => sheet.State == SheetState.Visible).Select(sheet => sheet.Name)
                : Names.MatchOrNumber(names, wanted) is [var index] ? [names[index]]
                : throw new InputException($"--sheet {Words.Quote(wanted)} does not name one sheet. The sheets are {Words.List(names)}.", file);
            int blanks = 0;
            return [.. chosen.Select(name => ReadSheet(bytes, new Grid(file) { Sheet = name }, shift, ref blanks))];
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook can make the library throw nearly anything.
            throw new InputException("The workbook is damaged. Open it in a spreadsheet and save it again, as xlsx or CSV.", file, inner: error);
        }
    }

    /// <summary>Checks the archive, and returns the days to add to its dates.</summary>
    private static int Inspect(byte[] bytes, string file)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var book = archive.GetEntry("xl/workbook.xml")
            ?? throw new InputException("The file is an archive but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.", file);
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.MaxUnpackedBytes)
            throw new InputException($"The workbook unpacks to more than the limit of {Limits.MaxUnpackedBytes >> 20} MiB.", file);

        // Workbooks from older Macs count days from 1904, which the library does not notice.
        using var xml = XmlReader.Create(book.Open());
        while (xml.Read())
        {
            if (xml.LocalName == "workbookPr" && xml.GetAttribute("date1904") is "1" or "true")
                return 1462;
        }

        return 0;
    }

    private static Grid ReadSheet(byte[] bytes, Grid grid, int shift, ref int blanks)
    {
        // The cache would write the workbook's text to temporary files, and the library's own limit on empty cells is within real use.
        var settings = new OpenXmlConfiguration { EnableSharedStringCache = false, EnableConvertByteArray = false, MaxSynthesizedCells = int.MaxValue };
        int line = 0;
        foreach (IDictionary<string, object?> row in MiniExcel.Query(new MemoryStream(bytes), sheetName: grid.Sheet, excelType: ExcelType.XLSX, configuration: settings))
        {
            int pending = 0;
            foreach (object? value in row.Values)
            {
                if (value is null)
                {
                    pending++;
                    continue;
                }

                for (; pending > 0; pending--)
                    grid.Add("");
                grid.Add(Spell(value, shift), storedNumber: value is double);
            }

            grid.EndRow(++line);
            if ((blanks += pending) > MaxBlankCells)
                throw grid.Error($"The used range has more than {Words.Count(MaxBlankCells)} empty cells. Delete the unused rows and columns, or save the sheet as CSV.");
        }

        return grid;
    }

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
