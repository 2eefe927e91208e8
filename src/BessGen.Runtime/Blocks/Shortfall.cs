using static BessGen.Rules.Violation;

namespace BessGen;

/// <summary>A limit or target that gave way under <see cref="StorageOptions.BestEffort"/>.</summary>
/// <param name="Step">The step at whose end it is missed, counted from 0.</param>
/// <param name="Amount">The energy by which it is missed, which is above 0.</param>
/// <param name="Limit">
/// What is missed: MinEnergy, MaxEnergy or FinalEnergy, also where a share states it, or EndCondition. EnergyFlow is an
/// outflow that the empty store cannot serve.
/// </param>
public sealed record Shortfall(int Step, double Amount, string Limit)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Limit} is missed by {About(Amount)} at step {Quote(Step)}";
}
