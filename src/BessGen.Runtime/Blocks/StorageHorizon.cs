using System.ComponentModel;
using BessGen.Building;
using BessGen.Rules;
using BessGen.Wiring;
using Google.OrTools.ModelBuilder;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace BessGen;

/// <summary>A battery over a time grid, ready to be added to a model. Generated code derives from it.</summary>
public abstract class StorageHorizon
{
    private readonly string device;
    private StorageHorizon? derived;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected StorageHorizon(string device, TimeGrid grid, params Formulation[] formulations)
    {
        ArgumentNullException.ThrowIfNull(grid);
        this.device = device;
        Grid = grid;
        Formulations = Array.AsReadOnly(formulations);
    }

    /// <summary>The steps.</summary>
    public TimeGrid Grid { get; }

    /// <summary>The number of steps.</summary>
    public int Steps => Grid.Steps;

    /// <summary>The formulations that the battery declares.</summary>
    public IReadOnlyList<Formulation> Formulations { get; }

    /// <summary>Adds the battery in one of its declared formulations.</summary>
    /// <exception cref="BessException">A rule is broken. The solver is left as it was.</exception>
    public SolverBlock Add(Solver solver, Formulation formulation, StorageOptions? options = null)
    {
        if (derived is not null)
            return derived.Add(solver, formulation, options);
        if (solver is null)
            throw new ArgumentNullException(nameof(solver), "The solver is null. Solver.CreateSolver returns null for a name it does not know.");
        var host = SolverHost.Of(solver);
        var plan = Plan(formulation, options);
        var api = new SolverApi(host);
        return SolverBlock.Create(host, Build(api, host, formulation, plan), api.Created);
    }

    /// <summary>Adds the battery in one of its declared formulations.</summary>
    /// <exception cref="BessException">A rule is broken. The model is left as it was.</exception>
    public ModelBlock Add(Model model, Formulation formulation, StorageOptions? options = null)
    {
        if (derived is not null)
            return derived.Add(model, formulation, options);
        ArgumentNullException.ThrowIfNull(model);
        var host = BuilderHost.Of(model);
        return ModelBlock.Create(host, Build(new BuilderApi(model.Helper), host, formulation, Plan(formulation, options)));
    }

    /// <summary>Wraps numbers from elsewhere, such as the kept parts of a rolling horizon, so that they can be audited. Sizes count at their largest.</summary>
    /// <exception cref="BessException">A rule is broken, or the start is not a known number.</exception>
    public Schedule ToSchedule(IReadOnlyList<double> charge, IReadOnlyList<double> discharge, IReadOnlyList<double> energy, StorageOptions? options = null) =>
        derived?.ToSchedule(charge, discharge, energy, options)
        ?? ScheduleReader.FromNumbers(new StoragePlan(device, ReadParameters(), Grid, options), charge, discharge, energy);

    /// <inheritdoc/>
    public override string ToString() => Grid.ToString();

    /// <summary>For generated code: keeps its rows short.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected static double Min(double a, double b) => Math.Min(a, b);

    /// <inheritdoc cref="Min"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected static double Max(double a, double b) => Math.Max(a, b);

    /// <summary>For generated code: if the device is of a derived type with a [Bess] of its own, that type's horizon does the work.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void FollowDerived(object instance) => derived = (instance as IDerivedDevice)?.InPlaceOf(this);

    /// <summary>For generated code: the constants, and the members as they are now.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract BessValues ReadParameters();

    /// <summary>For generated code: writes a formulation's variables and rows.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract void Write<TApi>(Formulation formulation, BlockWriter<TApi> writer, StoragePlan plan)
        where TApi : struct, IModelApi;

    private StoragePlan Plan(Formulation formulation, StorageOptions? options)
    {
        if (!Formulations.Contains(formulation))
            throw new BessException(RuleIds.Undeclared, device, $"{formulation} is not declared; add [{formulation}] to the type, or choose among {string.Join(", ", Formulations)}");
        var plan = new StoragePlan(device, ReadParameters(), Grid, options);
        PlanReach.Check(plan);
        return plan;
    }

    private BlockLayout Build<TApi>(TApi api, ModelHost host, Formulation formulation, StoragePlan plan)
        where TApi : struct, IModelApi
    {
        var writer = new BlockWriter<TApi>(api, host, new BlockLayout(plan, formulation));
        Write(formulation, writer, plan);
        return writer.Finish();
    }
}
