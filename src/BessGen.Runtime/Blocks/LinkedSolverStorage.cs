using BessGen.Building;
using BessGen.Wiring;
using Google.OrTools.LinearSolver;

namespace BessGen;

/// <summary>A battery linked across typical days in a <see cref="Solver"/>.</summary>
public abstract class LinkedSolverStorage : LinkedStorage
{
    private readonly SolverHost host;
    private readonly IReadOnlyList<Variable> starts;
    private readonly Variable end;

    private protected LinkedSolverStorage(IReadOnlyList<int> order, BlockParts links)
        : base(order, links.Layout)
    {
        host = (SolverHost)links.Host;
        int first = Links[Role.DayStart] - Links.FirstColumn;
        starts = links.Variables!.GetRange(first, order.Count).AsReadOnly();
        end = links.Variables[first + order.Count];
    }

    /// <inheritdoc/>
    public abstract override IReadOnlyList<SolverBlock> Days { get; }

    /// <summary>The energy when each real day begins.</summary>
    public IReadOnlyList<Variable> StartOfDay => IfAlive(starts);

    /// <summary>The energy after the last real day.</summary>
    public Variable End => IfAlive(end);

    /// <summary>Reads one schedule over all the real days after the solver's own Solve.</summary>
    /// <exception cref="InvalidOperationException">The solver holds no solution of the model as it now stands.</exception>
    public Schedule Read() =>
        Join([.. Days.Select(day => day.Read())], index => host.Solver.Variable(index).SolutionValue());

    private T IfAlive<T>(T variables)
    {
        host.CheckAlive();
        return variables;
    }
}

/// <summary>The same, with the type of the device's own blocks.</summary>
/// <typeparam name="TBlock">The type of a typical day's block.</typeparam>
public sealed class LinkedSolverStorage<TBlock> : LinkedSolverStorage
    where TBlock : SolverBlock
{
    internal LinkedSolverStorage(IReadOnlyList<int> order, StorageBlock[] days, BlockParts links)
        : base(order, links) => Days = Array.AsReadOnly([.. days.Cast<TBlock>()]);

    /// <inheritdoc/>
    public override IReadOnlyList<TBlock> Days { get; }
}
