using System.Runtime.CompilerServices;
using BessGen.Solving.Models;
using BessGen.Solving.Steps;

namespace BessGen.Solving.Methods.Fleet;

/// <summary>
/// Finds the prices of the shared rows, by an augmented Lagrangian. In each round every battery plans against the prices,
/// which proves a bound. Each then shifts its mix of plans, while a row's price rises with its sum like a spring.
/// The work of a round is proportional to the fleet, and does not grow with the rounds.
/// </summary>
internal sealed class Market
{
    // How often each mix is shifted in a round. That takes about as long as the planning.
    private const int Sweeps = 12;

    // A row's price rises by this many times a typical price when its sum passes the limit by the fleet's whole size.
    private const double Stiffness = 1.2;

    // Where a spring is cut into pieces, in multiples of a battery's size.
    private static readonly double[] Cuts = [-1000, -1, -0.4, -0.1, 0.1, 0.4, 1, 1000];

    private readonly Roster roster;
    private readonly SharedRow[] rows;
    private readonly double[] sums;
    private readonly double[] stiffness;
    private readonly double[] give;

    /// <summary>The prices at which the springs are at rest.</summary>
    private readonly double[] anchors;

    /// <param name="roster">The batteries.</param>
    /// <param name="rows">The shared rows.</param>
    /// <param name="money">About what the fleet earns or pays in one row.</param>
    public Market(Roster roster, SharedRow[] rows, double money)
    {
        this.roster = roster;
        this.rows = rows;
        sums = new double[rows.Length];
        anchors = [.. rows.Select(row => row.Slope(0))];
        Prices = [.. anchors];
        stiffness = [.. rows.Select(row => row.IsSquare ? row.Curvature : Stiffness * money / (row.Size * row.Size))];
        give = [.. stiffness.Select(value => 1 / value)];
    }

    public double[] Prices { get; }

    /// <summary>After a round that failed: whether a battery has no schedule at all under its closings.</summary>
    public bool IsInfeasible { get; private set; }

    public bool HasSquares => Array.Exists(rows, row => row.IsSquare);

    /// <summary>The share of its size by which each row is kept inside its limits.</summary>
    public double Margin { get; set; }

    /// <summary>What the mixes cost, with what they break charged at the prices.</summary>
    public double Cost { get; private set; }

    /// <summary>That charge alone.</summary>
    public double Broken { get; private set; }

    /// <summary>The bound that the latest plans prove. It holds for the model only while nothing is closed.</summary>
    public double Bound { get; private set; }

    /// <summary>How far the prices are from settled.</summary>
    public double Gap => Cost - Bound;

    /// <summary>By how much rounding may have moved it.</summary>
    public double Error { get; private set; }

    /// <summary>Writes what a row's spring charges one battery for its part, in a few pieces around the part that it has now.</summary>
    /// <param name="row">The row.</param>
    /// <param name="own">The battery's part now.</param>
    /// <param name="reach">About the most that its part can be.</param>
    /// <param name="softness">How much more the spring gives than it does in a round.</param>
    /// <param name="room">The pieces.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteRoom(int row, double own, double reach, double softness, FlatList<Piece> room)
    {
        double height = 0, soft = softness * give[row];
        for (int k = 0; k + 1 < Cuts.Length; k++)
        {
            double from = Cuts[k] * reach, to = Cuts[k + 1] * reach, middle = Math.Clamp((from + to) / 2, -2 * reach, 2 * reach);
            double price = rows[row].IsSquare ? Prices[row] + (middle / soft) : rows[row].PriceAt(sums[row] + middle + (Prices[row] * soft), soft, 0);
            if (k > 0 && room[room.Count - 1].Slope >= price)
                room[room.Count - 1] = room[room.Count - 1].Until(own + to);
            else
                room.Add(new Piece(own + from, own + to, height, price));
            height = room[room.Count - 1].Y1;
        }
    }

    /// <summary>Gives the way back to the prices and the mixes as they are now.</summary>
    public Action Save()
    {
        double[] kept = [.. Prices];
        Action[] members = [.. roster.Members.Select(member => member.Save(stiffness))];
        return () =>
        {
            kept.CopyTo(Prices, 0);
            kept.CopyTo(anchors, 0);
            Array.ForEach(members, restore => restore());
        };
    }

    /// <summary>Makes a plan the member's whole mix.</summary>
    public void Adopt(Member member, Plan plan)
    {
        member.Adopt(plan, stiffness);
        AddUp();
    }

    /// <returns>False if a battery has no plan.</returns>
    public bool Round()
    {
        if (roster.Price(Prices) is { } failed)
        {
            IsInfeasible = failed.Failure is null;
            Cost = double.PositiveInfinity;
            return false;
        }

        Bound = roster.Members.Sum(member => member.Latest.Outcome.Cost) + rows.Select((row, i) => row.Priced(Prices[i])).Sum();
        Error = roster.Members.Sum(member => member.Latest.Outcome.Error);
        foreach (var member in roster.Members)
            member.Add(member.Latest.Plan!, stiffness);
        Settle();
        return true;
    }

    /// <summary>Lets the mixes follow the prices, and then moves the springs' rest to where the prices are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle()
    {
        AddUp();
        Reprice(0, rows.Length);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (var member in roster.Members)
            {
                if (member.Rebalance(Prices, sums))
                    Reprice(member.FirstRow, member.FirstRow + member.Rows);
            }
        }

        Prices.CopyTo(anchors, 0);
        Cost = AddUp();
        Broken = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            Cost += rows[i].Cost(sums[i]);
            Broken += rows[i].Excess(sums[i]) * Math.Abs(Prices[i]);
        }

        Cost += Broken;
    }

    private double AddUp()
    {
        Array.Clear(sums);
        double cost = 0;
        foreach (var member in roster.Members)
            cost += member.AddParts(sums);
        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(int from, int to)
    {
        for (int i = from; i < to; i++)
        {
            var row = rows[i];
            double aim = sums[i] + (anchors[i] * give[i]);
            Prices[i] = row.IsSquare ? row.Slope(sums[i]) : row.PriceAt(aim, give[i], Margin * row.Size);
        }
    }
}
