using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>What a statement assigns: rows of numbers or texts. A single value is one row of one.</summary>
/// <param name="file">The file, for errors.</param>
/// <param name="name">The variable as the file writes it.</param>
/// <param name="line">The line of the statement.</param>
internal sealed class Literal(string file, string name, int line)
{
    private readonly List<Row> rows = [];
    private readonly List<double> numbers = [];
    private string? firstText;
    private int rowLine;

    public string Name => name;

    public int Line => line;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>The names of the columns, where a comment gives them.</summary>
    public string[]? Columns { get; init; }

    /// <summary>The line of the first text among the values, each of which counts as NaN.</summary>
    public int? TextLine { get; private set; }

    public void Add(double number, int atLine)
    {
        if (numbers.Count == 0)
            rowLine = atLine;
        numbers.Add(number);
    }

    public void Add(string text, int atLine)
    {
        if (numbers.Count == 0)
            firstText = text;
        TextLine ??= atLine;
        Add(double.NaN, atLine);
    }

    public void EndRow()
    {
        if (numbers.Count > 0)
            rows.Add(new(this, rowLine, [.. numbers], firstText));
        numbers.Clear();
        firstText = null;
    }

    public InputException Error(string cause, int? atLine = null, string? column = null) =>
        new($"{name}: {cause}.", file, atLine ?? line, column);

    /// <summary>The rows of a table of numbers with at least so many columns.</summary>
    /// <param name="columns">The columns that the format has.</param>
    /// <param name="isComplete">Accepts a row whose length differs from the others'.</param>
    public IReadOnlyList<Row> Table(int columns, Func<Row, bool>? isComplete = null)
    {
        if (TextLine is not null)
            throw Error("the table must hold only numbers", TextLine);
        if (rows.Count == 0)
            return rows;

        // With a number missing or split, every later one would be read as its neighbour.
        int usual = rows.GroupBy(row => row.Count).MaxBy(same => (same.Count(), same.Key))!.Key;
        foreach (var row in rows)
        {
            if (row.Count < columns)
                throw row.Error($"the row has {Words.Count(row.Count, "number")}, but needs {columns}");
            if (row.Count != usual && isComplete?.Invoke(row) != true)
                throw row.Error($"the row has {Words.Count(row.Count, "number")}, but others have {usual}");
        }

        return rows;
    }
}
