namespace BessGen.Solving.Models;

/// <summary>The model as the user wrote it and in their units, with each battery's structure beside the rows. No method changes it.</summary>
/// <param name="Problem">The columns and rows. Its objective is the negative of the user's where they maximise.</param>
/// <param name="IsMaximised">Whether they do.</param>
internal sealed record UserModel(Problem Problem, bool IsMaximised)
{
    public IReadOnlyList<Square> Squares { get; init; } = [];

    public IReadOnlyList<Store> Stores { get; init; } = [];

    public IReadOnlyList<Switch> Switches { get; init; } = [];

    /// <summary>The user's own exclusive pairs.</summary>
    public IReadOnlyList<Pair> OwnPairs { get; init; } = [];

    /// <summary>A column's or a row's number and name, for a message.</summary>
    public required Func<int, string> ColumnName { get; init; }

    /// <inheritdoc cref="ColumnName"/>
    public required Func<int, string> RowName { get; init; }

    public double Sign => IsMaximised ? -1 : 1;

    /// <summary>Every pair that must be kept apart: each exact block's steps in order, and then the user's.</summary>
    public IEnumerable<Pair> Pairs => Stores
        .Where(store => store.IsExact)
        .SelectMany(store => Enumerable.Range(0, store.Steps).Select(store.PairAt))
        .Concat(OwnPairs);

    public void SetSwitches(double[] values)
    {
        foreach (var (column, power) in Switches)
            values[column] = values[power] > 0 ? 1 : 0;
    }
}
