using System.ComponentModel;
using BessGen.Building;
using BessGen.Wiring;
using Google.OrTools.ModelBuilder;

namespace BessGen;

/// <summary>A battery in a ModelBuilder <see cref="Model"/>.</summary>
public class ModelBlock : StorageBlock
{
    private readonly ModelBuilderHelper helper;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal ModelBlock(BlockParts parts)
        : base(parts)
    {
        helper = ((BuilderHost)Host).Model.Helper;
        Charge = Series(Role.Charge);
        Discharge = Series(Role.Discharge);
        Energy = Series(Role.Energy);
        Spill = Series(Role.Spill);
    }

    /// <inheritdoc cref="SolverBlock.Charge"/>
    public IReadOnlyList<Variable> Charge { get; }

    /// <inheritdoc cref="SolverBlock.Discharge"/>
    public IReadOnlyList<Variable> Discharge { get; }

    /// <inheritdoc cref="SolverBlock.Energy"/>
    public IReadOnlyList<Variable> Energy { get; }

    /// <inheritdoc cref="SolverBlock.Spill"/>
    public IReadOnlyList<Variable> Spill { get; }

    /// <inheritdoc cref="SolverBlock.EnergyCapacity"/>
    public Variable EnergyCapacity => At(Size(Role.EnergyCapacity, nameof(BessAttribute.SizeEnergyFrom)));

    /// <inheritdoc cref="SolverBlock.ChargeRating"/>
    public Variable ChargeRating => At(Size(Role.ChargeRating, nameof(BessAttribute.SizeChargeFrom)));

    /// <inheritdoc cref="SolverBlock.DischargeRating"/>
    public Variable DischargeRating => At(Size(Role.DischargeRating, nameof(BessAttribute.SizeDischargeFrom)));

    /// <inheritdoc cref="SolverBlock.NetPower"/>
    public LinearExpr NetPower(int step) => Discharge[step] - Charge[step];

    /// <inheritdoc cref="SolverBlock.Throughput"/>
    public LinearExpr Throughput() => Sum(ThroughputTerms());

    /// <inheritdoc cref="SolverBlock.Reserve"/>
    public IReadOnlyList<Variable> Reserve(string name) => Offers(name, At);

    /// <inheritdoc cref="SolverBlock.Wear"/>
    public LinearExpr Wear() => Sum(WearTerms());

    /// <summary>Reads the schedule after that solver solved the model.</summary>
    /// <exception cref="InvalidOperationException">The solver holds no solution of this model.</exception>
    /// <exception cref="BessException">The solver ignored the binaries.</exception>
    public Schedule Read(Solver solver)
    {
        ArgumentNullException.ThrowIfNull(solver);
        if (!solver.HasSolution())
            throw new InvalidOperationException($"{Name}: The solver holds no solution: it has not solved, or found none");
        return ScheduleReader.FromSolver(Layout, index => solver.Value(At(index)));
    }

    internal static ModelBlock Create(BlockParts parts) =>
        parts.Layout.Has(Role.IsDischarging) ? new TwoModeModelBlock(parts)
        : parts.Layout.Has(Role.IsCharging) ? new OneModeModelBlock(parts)
        : parts.Layout.Has(Role.UpperEnergy) ? new RobustModelBlock(parts)
        : new ModelBlock(parts);

    internal override void CheckStillThere()
    {
        if (helper.VariablesCount() < Layout.EndColumn)
            throw new InvalidOperationException($"{Name}: The model was replaced after this block was added");
    }

    /// <inheritdoc cref="SolverBlock.SeriesNamed"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected IReadOnlyList<Variable> SeriesNamed(string role) => Series(Enum.Parse<Role>(role));

    private protected IReadOnlyList<Variable> Series(Role role) => Series(role, At);

    private LinearExprBuilder Sum(IEnumerable<(double Coefficient, int Column)> terms) =>
        terms.Aggregate(LinearExpr.NewBuilder(), (sum, term) => sum.AddTerm(At(term.Column), term.Coefficient));

    private Variable At(int index) => new(helper, index);
}
