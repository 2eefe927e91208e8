using System.Globalization;
using System.IO.Compression;
using System.Security;

namespace BessGen.Studies.Tests.Files;

/// <summary>Writes a small xlsx file by hand, so that the library that reads it is not also the one that wrote it.</summary>
internal sealed class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly List<(string Name, object?[][] Rows, bool Hidden)> sheets = [];

    public bool From1904 { get; init; }

    /// <summary>The used range that the sheets claim, which writers often get wrong.</summary>
    public string? Dimension { get; init; }

    /// <summary>Adds a sheet. A cell is text, a number, a date, a time, a (number, format) pair, or a character array of raw XML.</summary>
    public Workbook Sheet(string name, object?[][] rows, bool hidden = false)
    {
        sheets.Add((name, rows, hidden));
        return this;
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string name, string xml)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }

            Add("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><workbookPr date1904='{(From1904 ? 1 : 0)}'/><sheets>" + string.Concat(sheets.Select((sheet, i) =>
                $"<sheet name='{sheet.Name}' sheetId='{i + 1}' state='{(sheet.Hidden ? "hidden" : "visible")}' r:id='rId{i + 1}'/>")) + "</sheets></workbook>");
            Add("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" + string.Concat(sheets.Select((_, i) =>
                $"<Relationship Id='rId{i + 1}' Type='{Links}/worksheet' Target='worksheets/sheet{i + 1}.xml'/>")) + "</Relationships>");
            Add("xl/styles.xml", $"<styleSheet xmlns='{Main}'><numFmts><numFmt numFmtId='164' formatCode='#,##0.00\\ &quot;EUR/MWh&quot;;[Red]\\-#,##0.00'/>"
                + "<numFmt numFmtId='165' formatCode='dd/mm/yyyy\\ hh:mm'/></numFmts><cellXfs>"
                + "<xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='20'/><xf numFmtId='164'/><xf numFmtId='10'/><xf numFmtId='165'/><xf numFmtId='46'/></cellXfs></styleSheet>");
            foreach (var (i, sheet) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{i + 1}.xml", $"<worksheet xmlns='{Main}'>{(Dimension is null ? "" : $"<dimension ref='{Dimension}'/>")}<sheetData>"
                    + string.Concat(sheet.Rows.Select((row, r) => row.Length == 0 ? "" : $"<row r='{r + 1}'>{string.Concat(row.Select((cell, c) => Cell($"{(char)('A' + c)}{r + 1}", cell)))}</row>"))
                    + "</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }

    private string Cell(string place, object? value) => value switch
    {
        null => "",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        char[] xml => $"<c r='{place}' {new string(xml)}</c>",
        DateTime date => Cell(place, (date.ToOADate() - (From1904 ? 1462 : 0), CellFormat.Date)),
        TimeSpan time => Cell(place, (time.TotalDays, CellFormat.Time)),
        (double number, CellFormat format) => string.Create(CultureInfo.InvariantCulture, $"<c r='{place}' s='{(int)format}'><v>{number}</v></c>"),
        _ => Cell(place, (Convert.ToDouble(value, CultureInfo.InvariantCulture), CellFormat.General)),
    };
}

internal enum CellFormat
{
    General,
    Date,
    Time,
    Money,
    Percent,
    OwnDate,
    Elapsed,
}
