namespace BessGen.Studies.Files;

/// <summary>The most that the readers take. Anything larger is refused.</summary>
public static class Limits
{
    /// <summary>The size of a text table or a workbook.</summary>
    public const int MaxFileBytes = 512 << 20;

    /// <summary>The size of a workbook's parts once unpacked.</summary>
    public const int MaxUnpackedBytes = 1024 << 20;

    /// <summary>The size of a JSON file.</summary>
    public const int MaxJsonBytes = 64 << 20;

    /// <summary>The steps of a series. Ten years of five minutes are 1,052,064.</summary>
    public const int MaxSteps = 5_000_000;

    /// <summary>The lines of a table, which may hold several series one after another.</summary>
    public const int MaxLines = 10_000_000;

    /// <summary>The characters in one line of a text table.</summary>
    public const int MaxLineLength = 1_000_000;

    /// <summary>The columns of a text table.</summary>
    public const int MaxColumns = 16_384;

    /// <summary>The cells of a table.</summary>
    public const int MaxCells = 100_000_000;

    /// <summary>The columns of a sheet, up to its last value.</summary>
    public const int MaxSheetColumns = 1024;

    /// <summary>The cells of a workbook's sheets, each up to its last value.</summary>
    public const int MaxWorkbookCells = 20_000_000;

    /// <summary>The batteries in a file.</summary>
    public const int MaxDevices = 10_000;

    /// <summary>How deeply JSON arrays and objects may nest.</summary>
    public const int MaxJsonDepth = 32;
}
