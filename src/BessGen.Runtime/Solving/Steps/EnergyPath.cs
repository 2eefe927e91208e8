using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Steps;

/// <summary>
/// The dynamic program itself. After each step it holds the least cost of every energy, as a piecewise-linear function.
/// Nothing is discretised. Walking back through those functions gives the best path.
/// </summary>
internal sealed class EnergyPath : IDisposable
{
    // In multiples of the rounding: how far a path may miss a limit, and how far its way back may miss a piece.
    private const double LimitReach = 8;
    private const double BackReach = 32;

    private readonly Envelope envelope = new();
    private readonly FlatList<Piece> history = new();
    private readonly FlatList<Stage> stages = new();
    private readonly FlatList<Piece> carried = new();
    private readonly FlatList<Piece> moved = new();
    private readonly FlatList<Piece> latest = new();
    private double offset;
    private double least;
    private double price;

    /// <summary>How many pieces it holds over all steps.</summary>
    public int Pieces => history.Count;

    /// <summary>By how much merging pieces may have moved the least cost.</summary>
    public double Error { get; private set; }

    /// <summary>The least and the most energy after <see cref="Move"/>.</summary>
    public (double Low, double High) Reach => (moved[0].X0, moved[moved.Count - 1].X1);

    /// <param name="start">The cost of the energy before the first step.</param>
    public void Begin(Piece start)
    {
        history.Truncate(0);
        stages.Truncate(0);
        latest.Truncate(0);
        latest.Add(start);
        offset = least = price = Error = 0;
    }

    /// <summary>Applies a step's loss and outside flow.</summary>
    /// <returns>The least and the most energy that it can then start from.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Low, double High) Carry(double retained, double added)
    {
        // Heights are kept from 0, where doubles are finest.
        offset += least;
        carried.Truncate(0);
        var target = carried.Extend(latest.Count);
        double steeper = 1 / retained;
        for (int k = 0; k < target.Length; k++)
        {
            var (from, to, height, slope) = latest[k];
            target[k] = new Piece((retained * from) + added, (retained * to) + added, height - least, slope * steeper);
        }

        return (target[0].X0, target[^1].X1);
    }

    /// <summary>Lets the step move the energy by x, at a cost of g(x).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(ReadOnlySpan<Piece> g, double retained, double added)
    {
        double extent = 0, gentlest = double.PositiveInfinity;
        foreach (ref readonly var piece in g)
        {
            extent = Larger(extent, Larger(-piece.X0, piece.X1));
            gentlest = piece.Slope != 0 && Math.Abs(piece.Slope) < gentlest ? Math.Abs(piece.Slope) : gentlest;
        }

        price = double.IsFinite(gentlest) ? gentlest : price;
        extent += Larger(-carried[0].X0, carried[carried.Count - 1].X1) + Math.Abs(added);
        envelope.Near = Envelope.Rounding * extent;
        envelope.Level = envelope.Near * price;
        Error += BackReach * envelope.Level;

        moved.Truncate(0);
        envelope.Convolve(carried.Span, g, moved);
        stages.Add(new Stage(history.Count, retained, added, envelope.Near));
        latest.Span.CopyTo(history.Extend(latest.Count));
    }

    /// <summary>Ends the step with the cost h(e) of the energy held, whose pieces are also its limits.</summary>
    /// <returns>False if no energy is left.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Hold(ReadOnlySpan<Piece> h)
    {
        latest.Truncate(0);
        envelope.Add(moved.Span, h, LimitReach * envelope.Near, latest);
        least = double.PositiveInfinity;
        foreach (ref readonly var piece in latest.Span)
        {
            double lowest = piece.Slope < 0 ? piece.Y1 : piece.Y0;
            least = lowest < least ? lowest : least;
        }

        return double.IsFinite(least);
    }

    /// <summary>The best final energy, and the least cost, where that energy is sold at a price.</summary>
    public (double Energy, double Cost) End(double endPrice)
    {
        (double Energy, double Cost) best = (0, double.PositiveInfinity);
        foreach (var piece in latest.Span)
        {
            var (energy, height) = piece.Slope < endPrice ? (piece.X1, piece.Y1) : (piece.X0, piece.Y0);
            best = height - (endPrice * energy) < best.Cost ? (energy, height - (endPrice * energy)) : best;
        }

        return (best.Energy, offset + best.Cost);
    }

    /// <summary>Finds the cheapest way in which a step ends at an energy. Of equal ways it takes the smallest move.</summary>
    /// <returns>The energy before the step, the move, and the piece of g that it lies on, or −1 if there is no way.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Before, double Move, int Piece) Back(int step, ReadOnlySpan<Piece> g, double energy)
    {
        var (start, retained, added, near) = stages[step];
        var f = history.Slice(start, step + 1 < stages.Count ? stages[step + 1].Start : history.Count);
        double reach = BackReach * near, target = energy - added, bestCost = double.PositiveInfinity;
        (double Before, double Move, int Piece) best = (0, 0, -1);
        for (int j = 0; j < g.Length; j++)
        {
            ref readonly var line = ref g[j];
            foreach (ref readonly var piece in f)
            {
                if ((retained * piece.X1) + line.X1 < target - reach)
                    continue;
                if ((retained * piece.X0) + line.X0 > target + reach)
                    break;

                // Along the two lines the cost is linear, so go as far as they allow in the cheaper direction.
                double gain = piece.Slope - (retained * line.Slope);
                double wanted = Math.Abs(gain) <= Envelope.Rounding * Math.Abs(piece.Slope) ? 0 : gain > 0 ? line.X1 : line.X0;
                double before = Snap((target - Envelope.Clamp(wanted, line.X0, line.X1)) / retained, piece, near);
                double move = Snap(target - (retained * before), line, near);
                double cost = piece.At(before) + line.At(move);
                double tie = Envelope.Rounding * Math.Abs(cost);
                if (cost < bestCost - tie || (cost <= bestCost + tie && Math.Abs(move) < Math.Abs(best.Move)))
                    (bestCost, best) = (cost, (before, move, j));
            }
        }

        return best;
    }

    public void Dispose()
    {
        foreach (var owned in new IDisposable[] { envelope, history, stages, carried, moved, latest })
            owned.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Larger(double a, double b) => a > b ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Snap(double x, in Piece piece, double near) =>
        x <= piece.X0 + near ? piece.X0 : x >= piece.X1 - near ? piece.X1 : x;

    /// <summary>A step, and where the function before it begins in the history.</summary>
    private readonly record struct Stage(int Start, double Retained, double Added, double Near);
}
