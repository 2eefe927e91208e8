using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>Narrower bounds for a column.</summary>
internal readonly record struct Closing(int Column, double Lower, double Upper)
{
    public bool Allows(double value) => value >= Lower && value <= Upper;

    public void Apply(Problem numbers)
    {
        numbers.Lower[Column] = Math.Max(Lower, numbers.Lower[Column]);
        numbers.Upper[Column] = Math.Min(Upper, numbers.Upper[Column]);
    }

    public void Undo(Problem numbers, Problem original)
    {
        numbers.Lower[Column] = original.Lower[Column];
        numbers.Upper[Column] = original.Upper[Column];
    }
}

/// <summary>A pair that a mix of schedules uses both ways, or an integer that it leaves fractional, and the two ways to decide it.</summary>
/// <param name="Likely">The way that takes less from the mix.</param>
/// <param name="Other">The other way.</param>
/// <param name="Smaller">What the first takes.</param>
/// <param name="Larger">What the second takes.</param>
/// <param name="Lateness">The share of the horizon that has passed.</param>
internal readonly record struct Conflict(Closing Likely, Closing Other, double Smaller, double Larger, double Lateness)
{
    private const double Whole = 1e-9;

    /// <summary>The most even ones first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Conflict> FindAll(Structure structure, Chain chain, int[] columns, double[] values)
    {
        var conflicts = new List<Conflict>();
        foreach (ref readonly var step in structure.Steps.Slice(chain.First, chain.End))
        {
            if (step.Charge != Store.None)
                Note(step.Charge, step.Discharge);
        }

        foreach (var (a, b, _) in structure.Model.OwnPairs)
        {
            if (structure.PortOf(a) is var port && port >= Structure.PowerPort(chain.First) && port < Structure.PowerPort(chain.End))
                Note(a, b);
        }

        foreach (int column in columns)
        {
            double value = values[column], below = Math.Floor(value), share = Math.Abs(value - Math.Round(value));
            if (!structure.Problem.IsInteger[column] || share <= Whole)
                continue;
            Closing down = new(column, double.NegativeInfinity, below), up = new(column, below + 1, double.PositiveInfinity);
            conflicts.Add(value - below < 0.5 ? new(down, up, share, 1 - share, Lateness(column)) : new(up, down, share, 1 - share, Lateness(column)));
        }

        return [.. conflicts.OrderByDescending(conflict => conflict.Smaller / conflict.Larger)];

        double Lateness(int column) => ((structure.PortOf(column) / 2) + 1.0 - chain.First) / chain.Count;

        void Note(int a, int b)
        {
            var (smaller, larger) = values[a] < values[b] ? (a, b) : (b, a);
            if (values[smaller] > 0)
                conflicts.Add(new(new(smaller, 0, 0), new(larger, 0, 0), values[smaller], values[larger], Lateness(a)));
        }
    }
}
