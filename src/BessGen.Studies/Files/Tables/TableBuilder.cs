namespace BessGen.Studies.Files;

/// <summary>Writes a table anew in another shape. Each row keeps the line that it came from.</summary>
internal sealed class TableBuilder(Table source)
{
    private readonly Grid grid = new(source.Grid.File) { Sheet = source.Grid.Sheet, Separator = source.Grid.Separator };

    public void Add(string cell) => grid.Add(cell);

    public void Copy(int row, int column) =>
        grid.Add(source[row, column], source.Grid.IsStoredNumber(source.Rows[row], column));

    public void EndRow(int row) => grid.EndRow(source.Line(row), keepEmpty: true);

    public Table Build(string[] header) => new(grid, header, [.. Enumerable.Range(0, grid.Rows)])
    {
        HeaderLine = source.HeaderLine,
        Notes = source.Notes,
    };
}
