using System.Runtime.CompilerServices;
using BessGen.Solving.Steps;

namespace BessGen.Solving.Methods.Fleet;

/// <summary>One real schedule of a battery: its columns' values, its own cost, and its part in each shared row.</summary>
internal sealed record Plan(double[] Values, double Cost, double[] Parts);

/// <summary>A battery of the fleet, and a mix of a few of its schedules. Their number is limited, however many rounds there are.</summary>
internal sealed class Member(Chain chain, int[] columns, int firstRow, int rows, int mostPlans)
{
    private const double SamePlan = 1e-14;
    private const int MostOnTheStack = 1024;

    // A plan is dropped after this many rounds without weight.
    private const int IdleRounds = 3;

    // The shifts of weight between two looks at the prices.
    private const int Shifts = 4;

    private readonly double[] weights = new double[mostPlans];
    private readonly int[] idle = new int[mostPlans];

    /// <summary>The products of the plans' parts, weighted by the rows' stiffness.</summary>
    private readonly double[] products = new double[mostPlans * mostPlans];
    private readonly List<Plan> plans = [];

    public Chain Chain => chain;

    public int[] Columns => columns;

    /// <summary>The first of the shared rows that its plans' parts cover.</summary>
    public int FirstRow => firstRow;

    public int Rows => rows;

    /// <summary>The first battery that is the same as this one in every number.</summary>
    public Member? Kind { get; set; }

    /// <summary>The directions that rounding has taken from it.</summary>
    public List<Closing> Closings { get; } = [];

    /// <summary>The plan from its latest pricing, and the least priced cost.</summary>
    public (Plan? Plan, Outcome Outcome) Latest { get; set; }

    public Plan Heaviest => plans[Extreme(1)];

    /// <summary>Whether the mix is one plan alone.</summary>
    public bool IsPure => weights.AsSpan(0, plans.Count).Count(0.0) == plans.Count - 1;

    /// <returns>The plan's place, or that of one just like it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(Plan plan, ReadOnlySpan<double> stiffness)
    {
        for (int k = plans.Count - 1; k >= 0; k--)
        {
            if ((idle[k] = weights[k] > 0 ? 0 : idle[k] + 1) > IdleRounds)
                Remove(k);
        }

        if (plans.Count == mostPlans)
            Remove(Extreme(-1));
        int place = plans.Count;
        plans.Add(plan);
        (weights[place], idle[place]) = (place == 0 ? 1 : 0, 0);
        Multiply(place, stiffness);
        for (int k = 0; k < place; k++)
        {
            if (Distance(k, place) <= SamePlan * products[(k * mostPlans) + k] && plans[k].Cost <= plan.Cost + (SamePlan * Math.Abs(plan.Cost)))
            {
                plans.RemoveAt(place);
                return k;
            }
        }

        return place;
    }

    /// <summary>Puts all the weight on a plan. The others stay, to be taken up again.</summary>
    public void Adopt(Plan plan, ReadOnlySpan<double> stiffness)
    {
        int place = Add(plan, stiffness);
        plans[place] = plan;
        Array.Clear(weights);
        weights[place] = 1;
    }

    /// <summary>Gives the way back to the mix and the closings as they are now.</summary>
    public Action Save(double[] stiffness)
    {
        var (keptPlans, keptClosings) = (plans.ToArray(), Closings.ToArray());
        double[] keptWeights = weights[..plans.Count];
        return () =>
        {
            plans.Clear();
            plans.AddRange(keptPlans);
            Closings.Clear();
            Closings.AddRange(keptClosings);
            keptWeights.CopyTo(weights, 0);
            Array.Clear(idle);
            for (int k = 0; k < plans.Count; k++)
                Multiply(k, stiffness);
        };
    }

    /// <summary>Drops the plans that break a closing.</summary>
    public void Close(IEnumerable<Closing> closings)
    {
        foreach (var closing in closings)
        {
            Closings.Add(closing);
            int place = Array.IndexOf(columns, closing.Column);
            for (int k = plans.Count - 1; k >= 0; k--)
            {
                if (!closing.Allows(plans[k].Values[place]))
                    Remove(k);
            }
        }
    }

    /// <summary>Adds the mix's parts to the sums.</summary>
    /// <returns>Its own cost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddParts(Span<double> sums)
    {
        double cost = 0;
        for (int k = 0; k < plans.Count; k++)
        {
            cost += weights[k] * plans[k].Cost;
            if (weights[k] > 0)
                Vectors.AddTimes(sums.Slice(firstRow, rows), plans[k].Parts, weights[k]);
        }

        return cost;
    }

    /// <summary>The mix as one schedule, which is real if its plans agree on the directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Plan Mix()
    {
        // Counting from one plan leaves a value on which all agree exactly as it is.
        var heaviest = Heaviest;
        double[] values = [.. heaviest.Values], sums = new double[firstRow + rows];
        for (int k = 0; k < plans.Count; k++)
        {
            for (int j = 0; weights[k] > 0 && j < values.Length; j++)
                values[j] += weights[k] * (plans[k].Values[j] - heaviest.Values[j]);
        }

        return new Plan(values, AddParts(sums), sums[firstRow..]);
    }

    /// <summary>Moves weight from dear plans to cheap ones, against prices that rise with each row's sum.</summary>
    /// <returns>Whether any sum changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Rebalance(ReadOnlySpan<double> prices, Span<double> sums)
    {
        int count = plans.Count;
        if (count == 1)
            return false;
        Span<double> costs = stackalloc double[count], moved = stackalloc double[count];
        for (int k = 0; k < count; k++)
            costs[k] = plans[k].Cost + Vectors.Dot(prices.Slice(firstRow, rows), plans[k].Parts);
        for (int turn = 0; turn < Shifts; turn++)
        {
            int dear = -1, cheap = 0;
            for (int k = 0; k < count; k++)
            {
                dear = weights[k] > 0 && (dear < 0 || costs[k] > costs[dear]) ? k : dear;
                cheap = costs[k] < costs[cheap] ? k : cheap;
            }

            if (!(costs[dear] > costs[cheap]))
                break;
            double share = Math.Min(weights[dear], (costs[dear] - costs[cheap]) / Math.Max(0, Distance(dear, cheap)));
            (weights[dear], weights[cheap]) = (weights[dear] - share, weights[cheap] + share);
            (moved[dear], moved[cheap]) = (moved[dear] - share, moved[cheap] + share);
            for (int k = 0; k < count; k++)
                costs[k] += share * (products[(cheap * mostPlans) + k] - products[(dear * mostPlans) + k]);
        }

        for (int k = 0; k < count; k++)
        {
            if (moved[k] != 0)
                Vectors.AddTimes(sums.Slice(firstRow, rows), plans[k].Parts, moved[k]);
        }

        return moved.ContainsAnyExcept(0.0);
    }

    /// <summary>The place of the heaviest plan, or for a sign of −1 of the lightest.</summary>
    private int Extreme(double sign)
    {
        int found = 0;
        for (int k = 1; k < plans.Count; k++)
            found = sign * weights[k] > sign * weights[found] ? k : found;
        return found;
    }

    private double Distance(int a, int b) =>
        products[(a * mostPlans) + a] + products[(b * mostPlans) + b] - (2 * products[(a * mostPlans) + b]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(int place, ReadOnlySpan<double> stiffness)
    {
        Span<double> weighted = rows <= MostOnTheStack ? stackalloc double[rows] : new double[rows];
        for (int i = 0; i < rows; i++)
            weighted[i] = stiffness[firstRow + i] * plans[place].Parts[i];
        for (int k = 0; k <= place; k++)
            products[(place * mostPlans) + k] = products[(k * mostPlans) + place] = Vectors.Dot(weighted, plans[k].Parts);
    }

    /// <summary>The last plan takes its place, and the others share its weight.</summary>
    private void Remove(int place)
    {
        int last = plans.Count - 1;
        (plans[place], weights[place], idle[place]) = (plans[last], weights[last], idle[last]);
        plans.RemoveAt(last);
        products[(last * mostPlans) + place] = products[(last * mostPlans) + last];
        for (int k = 0; k < last; k++)
            products[(place * mostPlans) + k] = products[(k * mostPlans) + place] = products[(last * mostPlans) + k];

        double sum = 0;
        for (int k = 0; k < last; k++)
            sum += weights[k];
        for (int k = 0; k < last; k++)
            weights[k] = sum > 0 ? weights[k] / sum : 1.0 / last;
    }
}
