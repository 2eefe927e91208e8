using BessGen.Building;

namespace BessGen;

/// <summary>One battery that carries its energy through a sequence of real days, each of which runs a typical day.</summary>
public abstract class LinkedStorage
{
    private protected LinkedStorage(IReadOnlyList<int> order, BlockLayout links) => (Order, Links) = (order, links);

    /// <inheritdoc cref="StorageBlock.Name"/>
    public string Name => Links.Plan.Name;

    /// <summary>The typical day that each real day runs.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>The steps of all the real days.</summary>
    public TimeGrid Grid => Links.Plan.Grid;

    /// <summary>A block for each typical day. Its energy is that of the emptiest real day that runs it, or lower.</summary>
    public abstract IReadOnlyList<StorageBlock> Days { get; }

    private protected BlockLayout Links { get; }

    /// <summary>Reads one schedule over all the real days from a solve by <see cref="BessSolver"/>.</summary>
    /// <exception cref="InvalidOperationException">The solve found no solution, or this battery was no part of it.</exception>
    public Schedule Read(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Join([.. Days.Select(day => day.Read(solution))], solution.ValuesOf(Days[^1]));
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Links.Formulation}, {Days.Count} typical days, {Grid}";

    private protected Schedule Join(Schedule[] days, Func<int, double> value) =>
        ScheduleReader.FromDays(Links, Order, days, value);
}
