using System.ComponentModel;
using BessGen.Building;
using BessGen.Wiring;
using Google.OrTools.LinearSolver;

namespace BessGen;

/// <summary>A battery in a <see cref="Solver"/>. It keeps the solver alive, which a variable alone does not.</summary>
public class SolverBlock : StorageBlock
{
    private readonly SolverHost host;

    // OR-Tools tells the variables of an expression apart by reference, so each must keep one wrapper.
    private readonly List<Variable> variables;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal SolverBlock(BlockParts parts)
        : base(parts)
    {
        host = (SolverHost)Host;
        variables = parts.Variables!;
        Charge = Series(Role.Charge);
        Discharge = Series(Role.Discharge);
        Energy = Series(Role.Energy);
        Spill = Series(Role.Spill);
    }

    /// <summary>The charge power in each step, on the grid side.</summary>
    public IReadOnlyList<Variable> Charge { get; }

    /// <summary>The discharge power in each step, on the grid side.</summary>
    public IReadOnlyList<Variable> Discharge { get; }

    /// <summary>The energy at the end of each step.</summary>
    public IReadOnlyList<Variable> Energy { get; }

    /// <summary>The inflow let go in each step. Empty where nothing can spill.</summary>
    public IReadOnlyList<Variable> Spill { get; }

    /// <summary>The energy capacity built. Needs <see cref="BessAttribute.SizeEnergyFrom"/>.</summary>
    public Variable EnergyCapacity => At(Size(Role.EnergyCapacity, nameof(BessAttribute.SizeEnergyFrom)));

    /// <summary>The charge rating built. Needs <see cref="BessAttribute.SizeChargeFrom"/>.</summary>
    public Variable ChargeRating => At(Size(Role.ChargeRating, nameof(BessAttribute.SizeChargeFrom)));

    /// <summary>The discharge rating built. Needs <see cref="BessAttribute.SizeDischargeFrom"/>.</summary>
    public Variable DischargeRating => At(Size(Role.DischargeRating, nameof(BessAttribute.SizeDischargeFrom)));

    /// <summary>Discharge minus charge.</summary>
    public LinearExpr NetPower(int step) => Discharge[step] - Charge[step];

    /// <summary>
    /// The energy that discharging and deployed reserves take out of the store over the horizon, for a cost of wear.
    /// </summary>
    public LinearExpr Throughput() => Sum(ThroughputTerms());

    /// <summary>The power offered to a reserve in each step.</summary>
    /// <exception cref="ArgumentException">The battery declares no reserve of that name.</exception>
    public IReadOnlyList<Variable> Reserve(string name) => Offers(name, At);

    /// <summary>
    /// The wear by depth of cycle, in units of energy: a full cycle gives the range from floor to ceiling. It is at its
    /// true value only where the objective puts a price on it.
    /// </summary>
    /// <exception cref="InvalidOperationException">The battery has no <see cref="CycleAgeingAttribute"/>.</exception>
    public LinearExpr Wear() => Sum(WearTerms());

    /// <summary>Reads the schedule after the solver's own Solve.</summary>
    /// <exception cref="InvalidOperationException">The solver holds no solution of the model as it now stands.</exception>
    public Schedule Read()
    {
        CheckStillThere();
        if (!host.HasSolution(Energy[0]))
            throw new InvalidOperationException(
                $"{Name}: The solver holds no solution: it has not solved, found none, or the model changed afterwards. "
                + "After BessSolver.SolveExact, use Read(solution)");
        var schedule = ScheduleReader.FromSolver(Layout, index => At(index).SolutionValue());
        GC.KeepAlive(host);
        return schedule;
    }

    internal static SolverBlock Create(BlockParts parts) =>
        parts.Layout.Has(Role.IsDischarging) ? new TwoModeSolverBlock(parts)
        : parts.Layout.Has(Role.IsCharging) ? new OneModeSolverBlock(parts)
        : parts.Layout.Has(Role.UpperEnergy) ? new RobustSolverBlock(parts)
        : new SolverBlock(parts);

    internal override void CheckStillThere()
    {
        if (!host.Holds(Layout.FirstColumn, variables[0]) || !host.Holds(Layout.EndColumn - 1, variables[^1]))
            throw new InvalidOperationException($"{Name}: The solver was cleared after this block was added");
    }

    /// <summary>For generated code: the variables that only some formulations have, by the name of their property.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected IReadOnlyList<Variable> SeriesNamed(string role) => Series(Enum.Parse<Role>(role));

    private protected IReadOnlyList<Variable> Series(Role role) => Series(role, At);

    private LinearExpr Sum(IEnumerable<(double Coefficient, int Column)> terms) =>
        terms.Select(term => term.Coefficient * At(term.Column)).ToArray().Sum();

    private Variable At(int index)
    {
        host.CheckAlive();
        if (index >= Layout.FirstColumn)
            return variables[index - Layout.FirstColumn];

        // An earlier column is a shared size, or belongs to the block that this one starts from.
        var owner = Layout.SizeOwner is { } sized && index >= sized.Layout.FirstColumn && index < sized.Layout.EndColumn
            ? sized
            : Layout.Plan.Start.Previous!;
        return ((SolverBlock)owner).At(index);
    }
}
