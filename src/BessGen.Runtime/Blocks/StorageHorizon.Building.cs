using System.ComponentModel;
using BessGen.Building;
using BessGen.Rules;
using BessGen.Wiring;
using Google.OrTools.ModelBuilder;
using Solver = Google.OrTools.LinearSolver.Solver;

namespace BessGen;

// What generated code supplies, and how an Add puts it to work.
public abstract partial class StorageHorizon
{
    /// <summary>For generated code: keeps its rows short.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected static double Min(double a, double b) => Math.Min(a, b);

    /// <inheritdoc cref="Min"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected static double Max(double a, double b) => Math.Max(a, b);

    /// <summary>
    /// For generated code: if the device is of a derived type with a [Bess] of its own, that type's horizon does the
    /// work.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void FollowDerived(object instance) => derived = (instance as IDerivedDevice)?.InPlaceOf(this);

    /// <summary>For generated code: the constants, and the members as they are now.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract BessValues ReadParameters();

    /// <summary>For generated code: writes a formulation's variables and rows.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract void Write<TApi>(Formulation formulation, BlockWriter<TApi> writer, StoragePlan plan)
        where TApi : struct, IModelApi;

    /// <summary>For generated code: writes what links typical days.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual void WriteLinks<TApi>(BlockWriter<TApi> writer, StoragePlan plan)
        where TApi : struct, IModelApi =>
            throw new NotSupportedException($"{device} was built with an earlier BessGen; rebuild it to link its days.");

    /// <summary>For generated code: AddLinked with the type of the blocks that this horizon makes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected LinkedSolverStorage<TBlock> Link<TBlock>(
        Solver solver, Formulation formulation, IReadOnlyList<int> order,
        StorageOptions? options, IReadOnlyList<StorageOptions?>? days)
        where TBlock : SolverBlock
    {
        var plan = new LinkedPlan(ReadFor(formulation), Grid, formulation, order, options, days);
        var (blocks, links) = BuildLinked(HostOf(solver), formulation, plan);
        return new(plan.Order, blocks, links);
    }

    /// <summary>For generated code: AddLinked with the type of the blocks that this horizon makes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected LinkedModelStorage<TBlock> Link<TBlock>(
        Model model, Formulation formulation, IReadOnlyList<int> order,
        StorageOptions? options, IReadOnlyList<StorageOptions?>? days)
        where TBlock : ModelBlock
    {
        var plan = new LinkedPlan(ReadFor(formulation), Grid, formulation, order, options, days);
        var (blocks, links) = BuildLinked(HostOf(model), formulation, plan);
        return new(plan.Order, blocks, links);
    }

    /// <summary>For generated code: the reserves and the ageing.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual Services ReadServices() => Services.None;

    /// <summary>For generated code: makes a block, which has a member for each reserve.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected virtual StorageBlock MakeBlock(BlockParts parts) =>
        parts?.IsInSolver == true ? SolverBlock.Create(parts) : ModelBlock.Create(parts!);

    private static SolverHost HostOf(Solver solver) => SolverHost.Of(
        solver ?? throw new ArgumentNullException(
            nameof(solver), "The solver is null. Solver.CreateSolver returns null for a name it does not know."));

    private static BuilderHost HostOf(Model model) =>
        BuilderHost.Of(model ?? throw new ArgumentNullException(nameof(model)));

    private DeviceReading Read() => new(Actual.device, Actual.ReadParameters(), Actual.ReadServices());

    private DeviceReading ReadFor(Formulation formulation)
    {
        if (Actual.Formulations.Contains(formulation))
            return Read();
        string message = $"{formulation} is not declared; add [{formulation}] to the type, "
            + $"or choose among {string.Join(", ", Actual.Formulations)}";
        throw new BessException(RuleIds.Undeclared, Actual.device, message);
    }

    private StoragePlan Plan(Formulation formulation, StorageOptions? options)
    {
        var plan = new StoragePlan(ReadFor(formulation), Grid, options);
        PlanReach.Check(plan);
        return plan;
    }

    private (StorageBlock[] Days, BlockParts Links) BuildLinked(ModelHost host, Formulation formulation, LinkedPlan plan)
    {
        // What the sequence starts from is checked before its first day is written.
        BlockLinks.Start(host, plan.Whole);
        var owner = BlockLinks.SizeOwner(host, plan.Whole);
        var blocks = new StorageBlock[plan.Days.Length];
        for (int k = 0; k < blocks.Length; k++)
        {
            plan.Days[k].SameSizeAs = owner;
            blocks[k] = MakeBlock(Build(host, formulation, plan.Days[k]));
            owner ??= BlockLinks.IsSized(blocks[k].Parameters) ? blocks[k] : null;
        }

        plan.Whole.SameSizeAs = owner;
        var sequence = new DaySequence(plan.Whole, plan.Order, [.. blocks.Select(block => block.Layout)]);
        return (blocks, Build(host, formulation, plan.Whole, sequence));
    }

    private BlockParts Build(ModelHost host, Formulation formulation, StoragePlan plan, DaySequence? sequence = null)
    {
        var layout = new BlockLayout(plan, formulation);
        if (host is not SolverHost solver)
            return new(host, WriteTo(new BuilderApi(((BuilderHost)host).Model.Helper)), null);
        var api = new SolverApi(solver);
        return new(host, WriteTo(api), api.Created);

        BlockLayout WriteTo<TApi>(TApi target)
            where TApi : struct, IModelApi
        {
            var writer = new BlockWriter<TApi>(target, host, layout, sequence);
            if (sequence is null)
                Actual.Write(formulation, writer, plan);
            else
                Actual.WriteLinks(writer, plan);
            return writer.Finish();
        }
    }
}
