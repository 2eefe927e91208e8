using Google.OrTools.ModelBuilder;
using Tep.Cases;

namespace Tep.Planning;

/// <summary>What may be built on one line, and the flow that this allows.</summary>
internal sealed class Corridor
{
    private readonly Model model;
    private readonly Line line;
    private readonly double susceptance;
    private readonly double bigM;

    public Corridor(Model model, LinearExprBuilder cost, Line line, double basePower, AngleBounds angles)
    {
        this.model = model;
        this.line = line;
        susceptance = basePower / line.Reactance;

        if (line.Upgrade is { } upgrade)
            cost.AddTerm(Upgrade = model.NewNumVar(0, upgrade.Max, ""), upgrade.Cost);
        if (line.NewCircuits is not { } offer)
            return;

        bigM = susceptance * angles.Between(line.From, line.To);
        for (int k = 0; k < offer.Max; k++)
        {
            Built.Add(model.NewBoolVar(""));
            cost.AddTerm(Built[k], offer.Cost);

            // The circuits are alike, so building them in order spares the solver every other order.
            if (k > 0)
                model.Add(Built[k] <= Built[k - 1]);
        }
    }

    public Variable? Upgrade { get; }

    public List<Variable> Built { get; } = [];

    /// <summary>Adds one step's limits, and returns the flow on all circuits together.</summary>
    public LinearExpr AddFlow(LinearExpr angleDifference)
    {
        var oneCircuit = susceptance * angleDifference;
        var flow = LinearExpr.NewBuilder();
        if (line.Circuits > 0)
        {
            flow.AddTerm(oneCircuit, line.Circuits);
            LimitSize(line.Circuits * oneCircuit, line.Circuits * line.Capacity + (Upgrade ?? LinearExpr.Constant(0)));
        }

        foreach (var built in Built)
        {
            // A circuit that is not built carries nothing and ties no angles.
            var carried = model.NewNumVar(-line.Capacity, line.Capacity, "");
            LimitSize(carried, line.Capacity * built);
            LimitSize(carried - oneCircuit, bigM * (1 - built));
            flow.Add(carried);
        }

        return flow;
    }

    private void LimitSize(LinearExpr value, LinearExpr limit)
    {
        model.Add(value <= limit);
        model.Add(-value <= limit);
    }
}
