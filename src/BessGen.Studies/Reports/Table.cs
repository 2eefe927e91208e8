using BessGen.Studies.Files;

namespace BessGen.Studies.Reports;

/// <summary>A small table that can go to the console, into a report and to a CSV file.</summary>
/// <param name="headers">The name of each column.</param>
public sealed class Table(params string[] headers)
{
    private readonly List<IReadOnlyList<Cell>> rows = [];

    /// <summary>The name of each column.</summary>
    public IReadOnlyList<string> Headers { get; } = headers;

    /// <summary>The rows, each with one cell for each column.</summary>
    public IReadOnlyList<IReadOnlyList<Cell>> Rows => rows;

    /// <summary>Adds a row.</summary>
    /// <exception cref="ArgumentException">There is not one cell for each column.</exception>
    public Table Add(params Cell[] cells)
    {
        if (cells.Length != Headers.Count)
            throw new ArgumentException($"The table has {Headers.Count} columns, but the row has {cells.Length} cells.", nameof(cells));
        rows.Add(cells);
        return this;
    }

    /// <summary>Writes the unrounded values: shares from 0 to 1, and times in seconds.</summary>
    public void SaveCsv(string path) =>
        CsvFile.Write(path, Headers, rows.Select(row => (IReadOnlyList<object?>)[.. row.Select(cell => cell.Value)]));

    /// <summary>Whether each column holds numbers, and so is aligned to the right.</summary>
    internal bool[] NumericColumns() => [.. Headers.Select((_, column) => rows.Any(row => row[column].IsNumber))];
}
