using BessGen.Building;
using BessGen.Wiring;
using Google.OrTools.ModelBuilder;

namespace BessGen;

/// <summary>A battery linked across typical days in a ModelBuilder <see cref="Model"/>.</summary>
public abstract class LinkedModelStorage : LinkedStorage
{
    private readonly ModelBuilderHelper helper;

    private protected LinkedModelStorage(IReadOnlyList<int> order, BlockParts links)
        : base(order, links.Layout)
    {
        helper = ((BuilderHost)links.Host).Model.Helper;
        StartOfDay = Array.AsReadOnly([.. Enumerable.Range(Links[Role.DayStart], order.Count).Select(At)]);
        End = At(Links[Role.DayStart] + order.Count);
    }

    /// <inheritdoc/>
    public abstract override IReadOnlyList<ModelBlock> Days { get; }

    /// <inheritdoc cref="LinkedSolverStorage.StartOfDay"/>
    public IReadOnlyList<Variable> StartOfDay { get; }

    /// <inheritdoc cref="LinkedSolverStorage.End"/>
    public Variable End { get; }

    /// <summary>Reads one schedule over all the real days after that solver solved the model.</summary>
    /// <exception cref="InvalidOperationException">The solver holds no solution of this model.</exception>
    /// <exception cref="BessException">The solver ignored the binaries.</exception>
    public Schedule Read(Solver solver) => Join([.. Days.Select(day => day.Read(solver))], index => solver.Value(At(index)));

    private Variable At(int index) => new(helper, index);
}

/// <summary>The same, with the type of the device's own blocks.</summary>
/// <typeparam name="TBlock">The type of a typical day's block.</typeparam>
public sealed class LinkedModelStorage<TBlock> : LinkedModelStorage
    where TBlock : ModelBlock
{
    internal LinkedModelStorage(IReadOnlyList<int> order, StorageBlock[] days, BlockParts links)
        : base(order, links) => Days = Array.AsReadOnly([.. days.Cast<TBlock>()]);

    /// <inheritdoc/>
    public override IReadOnlyList<TBlock> Days { get; }
}
