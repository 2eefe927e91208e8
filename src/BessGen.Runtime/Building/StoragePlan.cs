using System.ComponentModel;
using System.Runtime.CompilerServices;
using BessGen.Rules;

namespace BessGen.Building;

/// <summary>For generated code: the checked numbers of one Add. It holds no equation.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StoragePlan
{
    // The end of a solved window may lie a hair outside the range, and must still serve as the next start.
    private const double StartSlack = 1e-6;

    private readonly bool allowSpill;

    internal StoragePlan(string device, BessValues values, TimeGrid grid, StorageOptions? options)
    {
        options ??= new StorageOptions();
        IsNamed = !string.IsNullOrWhiteSpace(options.Name);
        Name = IsNamed ? options.Name! : device;
        Parameters = values.Check(Name);
        Grid = grid;
        Series = new StepSeries(Name, Parameters, grid.Steps, options);
        allowSpill = options.AllowSpill;
        CanSpill = allowSpill && Series.Flow is { } flow && Array.Exists(flow, value => value > 0);
        StartSource = options.Start?.Source;
        SameSizeAs = options.SameSizeAs;

        bool cyclic = Parameters.EndCondition == EndCondition.Cyclic;
        if (cyclic && StartSource is not null)
            throw new BessException(RuleIds.Contradiction, Name, "Start is given, but a Cyclic end leaves the start to the solver; keep one of them", nameof(options.Start));
        StartsHalfFull = !cyclic && StartSource is null && Parameters.SizeEnergyFrom is not null && Parameters.Values.IsAbsent(Parameter.InitialEnergy);
        HasFixedStart = StartSource is double || (StartSource is null && !cyclic && !StartsHalfFull);
        FixedStart = StartSource is double start ? CheckStart(start) : HasFixedStart ? Parameters.InitialEnergy : 0;
    }

    /// <summary>The battery's parameters.</summary>
    public BessParameters Parameters { get; }

    /// <summary>The steps.</summary>
    public TimeGrid Grid { get; }

    /// <summary>The initial energy where it is a number, and 0 where a variable holds it.</summary>
    public double FixedStart { get; }

    /// <summary>Whether the initial energy is the middle of a range that is yet to be sized.</summary>
    public bool StartsHalfFull { get; }

    internal string Name { get; }

    internal bool IsNamed { get; }

    internal int Steps => Grid.Steps;

    internal StepSeries Series { get; }

    internal bool CanSpill { get; }

    internal bool HasFixedStart { get; }

    internal object? StartSource { get; }

    internal StorageBlock? SameSizeAs { get; }

    /// <summary>Checks the settings of a formulation with one net efficiency.</summary>
    public void CheckNet(double? netEfficiency, double? maxNetPower, bool limitNetPower) =>
        BessException.ThrowFirst(FormulationRules.CheckNet(Parameters.Values, netEfficiency, maxNetPower, limitNetPower), Name);

    /// <summary>Refuses an end that a formulation which only brackets the energy cannot guarantee.</summary>
    public void CheckRobust() => BessException.ThrowFirst(FormulationRules.CheckRobust(Parameters.Values), Name);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal PlanStep Step(int t)
    {
        double hours = Grid.Hours(t), flow = Series.Flow?[t] ?? 0, spill = allowSpill && flow > 0 ? flow : 0;
        double retained = ReachRules.Retained(Series.Loss?[t] ?? Parameters.SelfDischargePerHour, hours);
        return new PlanStep
        {
            Hours = hours,
            Retained = retained,
            Flow = flow,
            Added = t == 0 ? flow + (retained * FixedStart) : flow,
            MaxSpill = spill,
            StartLow = (retained * MinEnergy(t - 1)) + flow - spill,
            StartHigh = (retained * MaxEnergy(t - 1)) + flow,
            MinEnergy = MinEnergy(t),
            MaxEnergy = MaxEnergy(t),
            MaxCharge = Series.AvailableCharge?[t] ?? Parameters.MaxCharge,
            MaxDischarge = Series.AvailableDischarge?[t] ?? Parameters.MaxDischarge,
        };
    }

    /// <summary>The most energy that the cycle cap lets out of a store of this capacity.</summary>
    internal double MaxThroughput(double capacity) =>
        Parameters.MaxCyclesPerDay * Grid.TotalHours / 24 * (capacity - Parameters.MinEnergy) ?? double.PositiveInfinity;

    private double MinEnergy(int t) => t >= 0 && Series.MinEnergy is { } series ? series[t] : Parameters.MinEnergy;

    private double MaxEnergy(int t) => t >= 0 && Series.MaxEnergy is { } series ? series[t] : Parameters.MaxEnergy;

    private double CheckStart(double start)
    {
        double inside = Math.Clamp(start, Parameters.MinEnergy, Parameters.MaxEnergy);
        if (!(Math.Abs(inside - start) <= StartSlack * Parameters.MaxEnergy))
            BessException.ThrowIf(DeviceRules.CheckEnergy(nameof(StorageOptions.Start), start, Parameters.MinEnergy, Parameters.MaxEnergy), Name);
        return inside;
    }
}
