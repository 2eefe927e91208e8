using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>The rows of <c>gencost</c> or <c>dclinecost</c>. Without the table, everything is free.</summary>
internal sealed class CostTable
{
    private const int Header = 4, Piecewise = 1, Polynomial = 2;

    private readonly IReadOnlyList<Row> rows;

    /// <param name="table">The costs.</param>
    /// <param name="elements">The table whose rows they belong to.</param>
    public CostTable(Literal? table, Literal elements)
    {
        rows = table?.Table(Header, row => row.Count == Header + Length(row)) ?? [];

        // A second half of rows is for reactive power.
        int count = elements.Rows.Count;
        if (rows.Count > 0 && rows.Count != count && rows.Count != 2 * count)
            throw table!.Error($"the table has {Words.Count(rows.Count, "row")}, but {elements.Name} has {count}");
    }

    public bool IsEmpty => rows.Count == 0;

    /// <summary>The cost of the element in a row, counted from 0, whose power lies between two limits.</summary>
    public CostCurve Of(int index, double min, double max)
    {
        if (IsEmpty)
            return 0;

        var row = rows[index];
        int length = Length(row);
        if (Header + length > row.Count)
            throw row.Wrong(Header, "n", $"fit the {Words.Count(row.Count - Header, "number")} after it");

        double[] numbers = [.. Enumerable.Range(Header + 1, length).Select(column => row.Number(column, "the cost"))];
        var cost = Model(row) == Piecewise ? FromPoints(row, numbers) : FromCoefficients(row, numbers);
        return cost.Fault(min, max) is { } fault ? throw row.Error(fault) : cost;
    }

    private static int Model(Row row) => row.Whole(1, "the cost model", Piecewise, Polynomial);

    private static int Length(Row row) => row.Whole(Header, "n", most: Limits.MaxColumns) * (Model(row) == Piecewise ? 2 : 1);

    private static CostCurve FromPoints(Row row, double[] numbers) => numbers.Length > 0
        ? new(0) { Points = CostCurve.WithoutRepeats([.. numbers.Chunk(2).Select(pair => (pair[0], pair[1]))]) }
        : throw row.Wrong(Header, "n", "be at least 1");

    private static CostCurve FromCoefficients(Row row, double[] highestFirst)
    {
        double[] terms = [.. highestFirst.SkipWhile(term => term == 0).Reverse()];
        double Term(int degree) => terms.ElementAtOrDefault(degree);
        return terms.Length <= 3
            ? new(Linear: Term(1), Quadratic: Term(2), Fixed: Term(0))
            : throw row.Error($"the cost has degree {terms.Length - 1}, but must be at most quadratic, or piecewise linear");
    }
}
