using System.Runtime.InteropServices;
using OperationsResearch;

namespace BessGen.Solving;

/// <summary>A column of a row, or a row of a column, with its coefficient.</summary>
internal readonly record struct Entry(int Index, double Value);

/// <summary>Our own copy of a model: minimise Offset + Σ Cost·x + Σ Weight·x², subject to rows, bounds and integrality.</summary>
internal sealed class Problem
{
    private Transpose? transpose;

    public List<double> Lower { get; private init; } = [];

    public List<double> Upper { get; private init; } = [];

    public List<double> Cost { get; private init; } = [];

    public List<bool> IsInteger { get; private init; } = [];

    public List<double> RowLower { get; private init; } = [];

    public List<double> RowUpper { get; private init; } = [];

    /// <summary>Where each row begins in Entries, and where the last ends.</summary>
    public List<int> RowStart { get; private init; } = [0];

    public List<Entry> Entries { get; private init; } = [];

    /// <summary>The columns that are squared in the objective, each with its weight.</summary>
    public List<Entry> Squared { get; private init; } = [];

    public double Offset { get; set; }

    /// <summary>Whether the user maximises, so that this objective is the negative of theirs.</summary>
    public bool IsMaximised { get; init; }

    /// <summary>Enforced constraints and imported quadratic terms, which are handed on to the solver unread.</summary>
    public MPModelProto? Extras { get; init; }

    public int Columns => Lower.Count;

    public int Rows => RowLower.Count;

    public bool HasIntegers => IsInteger.Contains(true);

    public bool IsQuadratic => Squared.Count > 0 || Extras?.QuadraticObjective is not null;

    public Span<Entry> Row(int row) => CollectionsMarshal.AsSpan(Entries)[RowStart[row]..RowStart[row + 1]];

    /// <summary>The rows that a column appears in.</summary>
    public ReadOnlySpan<Entry> Column(int column) => (transpose ??= new Transpose(this))[column];

    public int AddColumn(double lower, double upper, double cost = 0, bool isInteger = false)
    {
        Lower.Add(lower);
        Upper.Add(upper);
        Cost.Add(cost);
        IsInteger.Add(isInteger);
        transpose = null;
        return Columns - 1;
    }

    public void AddRow(double lower, double upper, params ReadOnlySpan<Entry> entries)
    {
        RowLower.Add(lower);
        RowUpper.Add(upper);
        Entries.AddRange(entries);
        RowStart.Add(Entries.Count);
        transpose = null;
    }

    /// <summary>Call after changing coefficients in place.</summary>
    public void EntriesChanged() => transpose = null;

    public bool HasEmptyRange() => Lower.Zip(Upper).Concat(RowLower.Zip(RowUpper))
        .Any(range => range.First > range.Second || range.First == double.PositiveInfinity || range.Second == double.NegativeInfinity);

    public double ObjectiveAt(double[] values)
    {
        double sum = Offset;
        for (int j = 0; j < Columns; j++)
            sum += Cost[j] * values[j];
        foreach (var (column, weight) in Squared)
            sum += weight * values[column] * values[column];
        var products = Extras?.QuadraticObjective;
        for (int k = 0; k < products?.Coefficient.Count; k++)
            sum += products.Coefficient[k] * values[products.Qvar1Index[k]] * values[products.Qvar2Index[k]];
        return sum;
    }

    public Problem Copy() => new()
    {
        Lower = [.. Lower],
        Upper = [.. Upper],
        Cost = [.. Cost],
        IsInteger = [.. IsInteger],
        RowLower = [.. RowLower],
        RowUpper = [.. RowUpper],
        RowStart = [.. RowStart],
        Entries = [.. Entries],
        Squared = [.. Squared],
        Offset = Offset,
        IsMaximised = IsMaximised,
        Extras = Extras?.Clone(),
    };

    public Problem WithoutObjective()
    {
        var copy = Copy();
        CollectionsMarshal.AsSpan(copy.Cost).Clear();
        copy.Squared.Clear();
        copy.Extras?.QuadraticObjective = null;
        return copy;
    }

    /// <summary>A copy in which every integer is a constant, at its value in a solution.</summary>
    public Problem WithIntegersFixed(double[] values)
    {
        var copy = Copy();
        for (int j = 0; j < Columns; j++)
        {
            if (IsInteger[j])
                (copy.Lower[j], copy.Upper[j], copy.IsInteger[j]) = (Math.Round(values[j]), Math.Round(values[j]), Extras is not null);
        }

        return copy;
    }
}
