using Builder = Google.OrTools.ModelBuilder;
using Linear = Google.OrTools.LinearSolver;

namespace BessGen;

/// <summary>Where a block starts. A number, a variable and a block all convert to it.</summary>
public sealed class StartEnergy
{
    private StartEnergy(object source) => Source = source;

    internal object Source { get; }

    /// <summary>Starts from a number.</summary>
    public static implicit operator StartEnergy(double energy) => new(energy);

    /// <summary>Starts from a variable of the same solver, which is thereby held within the battery's range.</summary>
    public static implicit operator StartEnergy?(Linear.Variable? energy) => energy is null ? null : new(energy);

    /// <summary>Starts from a variable of the same model, which is thereby held within the battery's range.</summary>
    public static implicit operator StartEnergy?(Builder.Variable? energy) => energy is null ? null : new(energy);

    /// <summary>Starts where a block of the same model ends. Null leaves the initial energy as declared.</summary>
    public static implicit operator StartEnergy?(StorageBlock? previous) => previous is null ? null : new(previous);
}
