namespace BessGen.Studies.Files;

/// <summary>Opens a text table or a workbook. The content decides which, never the file's name.</summary>
internal static class TableFile
{
    /// <summary>One grid for a text file, and one for each sheet of a workbook. None is empty.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">The user's answers.</param>
    /// <param name="isHeader">Recognises the header, where its names are known. That also settles the separator.</param>
    public static List<Grid> Read(string path, ReadOptions options, Func<string[], bool>? isHeader = null)
    {
        if (options.DecimalMark is not (null or '.' or ','))
            throw new InputException("--decimal must be point or comma.");

        byte[] bytes = InputFile.Read(path, Limits.MaxFileBytes);
        List<Grid> grids = bytes switch
        {
            [0x50, 0x4B, 3 or 5, 4 or 6, ..] => WorkbookGrids.Read(bytes, path, options.Sheet),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException("The file is an old xls workbook, or one with a password. Save it as plain xlsx or CSV.", path),
            [0x1F, 0x8B, ..] => throw new InputException("The file is compressed with gzip. Unpack it first.", path),
            _ when options.Sheet is not null => throw new InputException("--sheet is given, but the file is not a workbook.", path),
            _ => [CsvGrid.Read(DecodedText.From(bytes, options.Encoding, path), path, options.DecimalMark, isHeader)],
        };
        grids.RemoveAll(grid => grid.Rows == 0);
        return grids.Count > 0 ? grids : throw new InputException(options.Sheet is null ? "The file is empty." : "The sheet is empty.", path);
    }
}
