using Builder = Google.OrTools.ModelBuilder;
using Linear = Google.OrTools.LinearSolver;

namespace BessGen.Tests;

/// <summary>A variable of either API, times a factor.</summary>
internal readonly record struct Part(object Variable, double Factor = 1)
{
    public static Part operator *(double factor, Part part) => part with { Factor = factor * part.Factor };

    public static Part operator -(Part part) => -1 * part;
}

/// <summary>Writes one model to either OR-Tools API.</summary>
internal sealed class AnyModel(bool isBuilder) : IDisposable
{
    public Builder.Model? Model { get; } = isBuilder ? new() : null;

    public Linear.Solver? Solver { get; } = isBuilder ? null : Linear.Solver.CreateSolver("SCIP");

    public List<StorageBlock> Blocks { get; } = [];

    public List<ExclusivePair> Exclusive { get; } = [];

    public static Part Charge(StorageBlock block, int t) => new(block is ModelBlock own ? own.Charge[t] : ((SolverBlock)block).Charge[t]);

    public static Part Discharge(StorageBlock block, int t) => new(block is ModelBlock own ? own.Discharge[t] : ((SolverBlock)block).Discharge[t]);

    public static Part Energy(StorageBlock block, int t) => new(block is ModelBlock own ? own.Energy[t] : ((SolverBlock)block).Energy[t]);

    public static Part Capacity(StorageBlock block) => new(block is ModelBlock own ? own.EnergyCapacity : ((SolverBlock)block).EnergyCapacity);

    public static Part DischargeRating(StorageBlock block) =>
        new(block is ModelBlock own ? own.DischargeRating : ((SolverBlock)block).DischargeRating);

    public StorageBlock Add(StorageHorizon horizon, Formulation formulation, StorageOptions? options = null)
    {
        Blocks.Add(isBuilder ? horizon.Add(Model!, formulation, options) : horizon.Add(Solver!, formulation, options));
        return Blocks[^1];
    }

    public Part Variable(double lower, double upper, bool isInteger = false) =>
        new(isBuilder ? Model!.NewVar(lower, upper, isInteger, "") : Solver!.MakeVar(lower, upper, isInteger, ""));

    public void Row(double lower, double upper, IEnumerable<Part> parts)
    {
        if (isBuilder)
        {
            Model!.AddLinearConstraint(Sum(parts), lower, upper);
            return;
        }

        var row = Solver!.MakeConstraint(lower, upper);
        foreach (var (variable, factor) in parts)
            row.SetCoefficient((Linear.Variable)variable, row.GetCoefficient((Linear.Variable)variable) + factor);
    }

    /// <summary>Holds a variable at 0 unless the binary is 1. Only ModelBuilder can.</summary>
    public void ZeroUnless(Part part, Part binary) => Model!.AddEnforcedLinearConstraint(Sum([part]), 0, 0, (Builder.Variable)binary.Variable, false);

    public void KeepApart(Part a, Part b) => Exclusive.Add(isBuilder
        ? new ExclusivePair((Builder.Variable)a.Variable, (Builder.Variable)b.Variable)
        : new ExclusivePair((Linear.Variable)a.Variable, (Linear.Variable)b.Variable));

    public void Optimize(IEnumerable<Part> parts, bool maximises)
    {
        if (isBuilder)
        {
            Model!.Optimize(Sum(parts), maximises);
            return;
        }

        var objective = Solver!.Objective();
        objective.SetOptimizationDirection(maximises);
        foreach (var (variable, factor) in parts)
            objective.SetCoefficient((Linear.Variable)variable, objective.GetCoefficient((Linear.Variable)variable) + factor);
    }

    public Solution SolveExact(SolveOptions options)
    {
        options.Exclusive = Exclusive;
        return isBuilder ? BessSolver.SolveExact(Model!, options) : BessSolver.SolveExact(Solver!, options);
    }

    /// <summary>The optimum by SCIP, with none of our solving code. Null if there is no solution.</summary>
    public double? SolveByScip()
    {
        var scip = new Builder.Solver("scip");
        scip.SetSolverSpecificParameters("limits/gap = 0\nnumerics/feastol = 1e-8");
        return scip.Solve(Model!) == Builder.SolveStatus.OPTIMAL ? scip.ObjectiveValue : null;
    }

    public void Dispose() => Solver?.Dispose();

    private static Builder.LinearExprBuilder Sum(IEnumerable<Part> parts) =>
        parts.Aggregate(Builder.LinearExpr.NewBuilder(), (sum, part) => sum.AddTerm((Builder.Variable)part.Variable, part.Factor));
}
