using System.ComponentModel;
using BessGen.Building;
using Google.OrTools.ModelBuilder;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace BessGen;

/// <summary>A battery over a time grid, ready to be added to a model. Generated code derives from it.</summary>
public abstract partial class StorageHorizon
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

    // The horizon whose parameters and rows count. Blocks are still made here, since a caller holds this one's types.
    private StorageHorizon Actual => derived ?? this;

    /// <summary>Adds the battery in one of its declared formulations.</summary>
    /// <exception cref="BessException">A rule is broken. The solver is left as it was.</exception>
    public SolverBlock Add(Solver solver, Formulation formulation, StorageOptions? options = null) =>
        (SolverBlock)MakeBlock(Build(HostOf(solver), formulation, Plan(formulation, options)));

    /// <summary>Adds the battery in one of its declared formulations.</summary>
    /// <exception cref="BessException">A rule is broken. The model is left as it was.</exception>
    public ModelBlock Add(Model model, Formulation formulation, StorageOptions? options = null) =>
        (ModelBlock)MakeBlock(Build(HostOf(model), formulation, Plan(formulation, options)));

    /// <summary>
    /// Adds the battery over a sequence of real days, each of which runs a typical day with this horizon's steps. The start,
    /// the end and the cycle cap refer to the whole sequence, and no real day leaves its limits.
    /// </summary>
    /// <param name="solver">The solver.</param>
    /// <param name="formulation">One of the declared formulations.</param>
    /// <param name="order">The typical day, counted from 0, that each real day runs.</param>
    /// <param name="options">Options for the whole sequence. A series has one day's steps, and holds on every day.</param>
    /// <param name="days">For each typical day, series that replace those.</param>
    /// <exception cref="BessException">A rule is broken. The solver is left as it was.</exception>
    public LinkedSolverStorage AddLinked(
        Solver solver, Formulation formulation, IReadOnlyList<int> order,
        StorageOptions? options = null, IReadOnlyList<StorageOptions?>? days = null) =>
        Link<SolverBlock>(solver, formulation, order, options, days);

    /// <inheritdoc cref="AddLinked(Solver, Formulation, IReadOnlyList{int}, StorageOptions, IReadOnlyList{StorageOptions})"/>
    public LinkedModelStorage AddLinked(
        Model model, Formulation formulation, IReadOnlyList<int> order,
        StorageOptions? options = null, IReadOnlyList<StorageOptions?>? days = null) =>
        Link<ModelBlock>(model, formulation, order, options, days);

    /// <summary>
    /// Wraps numbers from elsewhere, such as the kept parts of a rolling horizon, so that they can be audited. Sizes
    /// count at their largest.
    /// </summary>
    /// <exception cref="BessException">A rule is broken, or the start is not a known number.</exception>
    public Schedule ToSchedule(
        IReadOnlyList<double> charge, IReadOnlyList<double> discharge, IReadOnlyList<double> energy,
        StorageOptions? options = null) =>
        ScheduleReader.FromNumbers(new StoragePlan(Read(), Grid, options), charge, discharge, energy, null);

    /// <summary>
    /// Wraps numbers from elsewhere with the power offered to each reserve, by its name. One that is left out is
    /// offered nothing.
    /// </summary>
    /// <exception cref="BessException">A rule is broken, or the start is not a known number.</exception>
    /// <exception cref="ArgumentException">The battery declares no reserve of a name.</exception>
    public Schedule ToSchedule(
        IReadOnlyList<double> charge, IReadOnlyList<double> discharge, IReadOnlyList<double> energy,
        StorageOptions? options, IReadOnlyDictionary<string, IReadOnlyList<double>> offers) =>
        ScheduleReader.FromNumbers(new StoragePlan(Read(), Grid, options), charge, discharge, energy, offers);

    /// <inheritdoc/>
    public override string ToString() => Grid.ToString();
}
