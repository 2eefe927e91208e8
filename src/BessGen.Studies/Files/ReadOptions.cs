namespace BessGen.Studies.Files;

/// <summary>Answers to what a table may leave open. Null lets the file decide.</summary>
public record ReadOptions
{
    /// <summary>A workbook's sheet: its name, a unique part of it, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The decimal mark, a point or a comma.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The code page of text that is not Unicode, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }
}
