using BessGen.Rules;

namespace BessGen.Building;

/// <summary>Where a block's energy and power start.</summary>
internal sealed class PlanStart
{
    public PlanStart(string device, BessParameters battery, StorageOptions options, bool isTypicalDay)
    {
        var levels = battery.Levels;
        Source = options.Start?.Source;
        Power = options.PreviousNetPower;
        bool isCyclic = battery.EndCondition == EndCondition.Cyclic;
        if (isCyclic && Source is not null)
            throw Contradiction(nameof(options.Start), "is given, but a Cyclic end leaves the start to the solver");
        if (Previous is not null && Power is not null)
            throw Contradiction(
                nameof(options.PreviousNetPower), "is given, but the block given as Start has a last power of its own");

        bool isDeclared = Source is null && !isCyclic && !isTypicalDay;
        FollowsSize = isDeclared && levels.Initial.Share > 0;
        IsFixed = Source is double || (isDeclared && !FollowsSize);
        Fixed = Source is double start ? Check(start) : IsFixed ? levels.Initial.Fixed : 0;

        // A block whose limit gave way in its last step hands over just that energy.
        double? known = IsFixed ? Fixed : Previous?.Layout.Plan.Concessions.Pinned(Previous.Steps - 1);
        if (known is { } handed && !IsFixed)
            Check(handed);
        Bounds = known is { } energy
            ? new(Math.Min(levels.Bounds.Low, energy), Math.Max(levels.Bounds.High, energy))
            : levels.Bounds;
        Outside = known is { } held && (options.BestEffort || !IsFixed) ? held - levels.Limits.Nearest(held) : 0;
        Energies = known is { } only ? Interval.Only(only)
            : FollowsSize ? levels.Limits.Nearest(levels.Initial.At(levels.Capacities))
            : levels.Limits;

        double Check(double value)
        {
            const string Option = nameof(StorageOptions.Start);
            if (EnergyRules.CheckEnergy(battery.Values, Option, value, isStart: true, options.BestEffort) is { } violation)
                throw new BessException(violation.Id, device, violation.Message, Option);
            return levels.Forgive(value, EnergyRules.Scale(battery.Values));
        }

        BessException Contradiction(string option, string why) =>
            new(RuleIds.Contradiction, device, $"{option} {why}; keep one of them", option);
    }

    /// <summary>The number, variable or block given as Start.</summary>
    public object? Source { get; }

    public StorageBlock? Previous => Source as StorageBlock;

    /// <summary>Whether the initial energy is a number.</summary>
    public bool IsFixed { get; }

    /// <summary>That number, or 0 where a variable holds it.</summary>
    public double Fixed { get; }

    /// <summary>Whether the initial energy depends on a capacity that is yet to be sized.</summary>
    public bool FollowsSize { get; }

    /// <summary>The battery's own bounds, widened to a start that lies outside them.</summary>
    public Interval Bounds { get; }

    /// <summary>The initial energies that this block alone leaves possible.</summary>
    public Interval Energies { get; }

    /// <summary>How far above the ceiling, or if negative below the floor, the battery starts.</summary>
    public double Outside { get; }

    /// <summary>The net power before the first step, where it is a number.</summary>
    public double? Power { get; }
}
