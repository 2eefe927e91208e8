using BessGen;
using Google.OrTools.ModelBuilder;

namespace Arbitrage;

/// <summary>A battery as one plan sees it.</summary>
public sealed record Unit(Battery Battery, StorageOptions Options)
{
    /// <summary>
    /// Caps on parts of the plan. Each has the most energy to take out of the store, and the hours of each step that
    /// count.
    /// </summary>
    public IReadOnlyList<(double Most, (int Step, double Hours)[] Steps)> Caps { get; init; } = [];

    public ModelBlock AddTo(Model model, TimeGrid grid, Formulation formulation)
    {
        var block = Battery.Over(grid).Add(model, formulation, Options);
        foreach (var (most, steps) in Caps)
        {
            var delivered = LinearExpr.WeightedSum(steps.Select(part => block.Discharge[part.Step]), steps.Select(part => part.Hours));
            model.Add(delivered <= most * block.Parameters.DischargeEfficiency);
        }
        return block;
    }
}
