using BessGen.Rules;

namespace BessGen;

/// <summary>
/// A battery's floor, ceiling, start and target, with rounding taken out. Each is a plain number unless the capacity
/// is a variable.
/// </summary>
internal sealed class EnergyLevels
{
    public EnergyLevels(ParameterValues values, bool mayStartOutside)
    {
        double largest = values[Parameter.MaxEnergy]!.Value;
        double smallest = Math.Min(values[Parameter.SizeEnergyFrom] ?? largest, largest);
        bool isSized = values.IsGiven(Parameter.SizeEnergyFrom);
        var allowed = SizeRules.Capacities(values);
        Capacities = allowed with { Low = Math.Min(allowed.Low, allowed.High) };

        Ceiling = Fold(values.Ceiling!.Value);
        var floor = Fold(values.Floor!.Value);
        Floor = new(Math.Min(floor.Fixed, Ceiling.At(largest)), Math.Min(floor.Share, Ceiling.Share));
        Bounds = new(Floor.At(smallest), Ceiling.At(largest));
        Limits = new(Math.Min(Floor.At(Capacities.Low), Ceiling.At(Capacities.High)), Ceiling.At(Capacities.High));

        double scale = EnergyRules.Scale(values);
        var initial = Fold(values.Initial!.Value);
        Initial = initial.Share == 0 && mayStartOutside ? new(Forgive(initial.Fixed, scale), 0) : Inside(initial);
        Final = values.Final is { } final ? Inside(Fold(final)) : null;

        Level Fold(Level level) => isSized ? level : new(level.At(largest), 0);

        Level Inside(Level level) =>
            level.Share == 0
                ? new(Bounds.Nearest(level.Fixed), 0)
                : level with { Share = Rounding.Within(level.Share, Floor.Share, Ceiling.Share) };
    }

    public Level Floor { get; }

    public Level Ceiling { get; }

    public Level Range => new(Ceiling.Fixed - Floor.Fixed, Ceiling.Share - Floor.Share);

    public Level Initial { get; }

    public Level? Final { get; }

    /// <summary>The capacities that can be built.</summary>
    public Interval Capacities { get; }

    /// <summary>The bounds of an energy variable: the floor at SizeEnergyFrom and the ceiling at MaxEnergy.</summary>
    public Interval Bounds { get; }

    /// <summary>The energies that some size can hold, which a duration may make fewer than the bounds.</summary>
    public Interval Limits { get; }

    /// <summary>Moves a start onto a limit that it passes only by rounding, and leaves any other as it is.</summary>
    public double Forgive(double start, double scale) =>
        Rounding.IsBelow(start, Bounds.Low, scale) || Rounding.IsAbove(start, Bounds.High, scale)
            ? Math.Max(0, start)
            : Bounds.Nearest(start);
}
