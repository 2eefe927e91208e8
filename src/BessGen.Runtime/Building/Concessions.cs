using BessGen.Rules;

namespace BessGen.Building;

/// <summary>
/// What gave way in one plan, to rounding or under BestEffort. It only ever moves bounds and right-hand sides.
/// </summary>
internal sealed class Concessions(int steps)
{
    private readonly List<Shortfall> shortfalls = [];

    // A limit gives way only to the end of what can be reached, so the battery has just that energy. NaN elsewhere.
    private double[]? pinned;
    private double[]? unserved;

    public IReadOnlyList<Shortfall> Shortfalls => shortfalls.AsReadOnly();

    /// <summary>What is added to the energy at which the battery should end.</summary>
    public double EndGap { get; private set; }

    /// <summary>The one energy at which a step can end, where its limit gave way.</summary>
    public double? Pinned(int step) => pinned is null || double.IsNaN(pinned[step]) ? null : pinned[step];

    /// <summary>The part of a step's outflow that the store cannot give.</summary>
    public double Unserved(int step) => unserved?[step] ?? 0;

    public void Grant(in Miss miss)
    {
        if (miss.Aim is Aim.Floor or Aim.Ceiling)
            (pinned ??= [.. Enumerable.Repeat(double.NaN, steps)])[miss.Step] = miss.Reachable;
        else if (miss.Aim == Aim.Outflow)
            (unserved ??= new double[steps])[miss.Step] = miss.Amount;
        else
            EndGap = miss.Reachable - miss.Wanted;

        if (!miss.IsRounding)
            shortfalls.Add(new(miss.Step, miss.Amount, NameOf(miss.Aim)));
    }

    private static string NameOf(Aim aim) => aim switch
    {
        Aim.Floor => nameof(BessAttribute.MinEnergy),
        Aim.Ceiling => nameof(BessAttribute.MaxEnergy),
        Aim.Final => nameof(BessAttribute.FinalEnergy),
        Aim.Initial => nameof(BessAttribute.EndCondition),
        _ => nameof(StorageOptions.EnergyFlow),
    };
}
