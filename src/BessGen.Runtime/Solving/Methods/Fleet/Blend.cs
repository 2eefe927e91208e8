using System.Runtime.CompilerServices;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.Fleet;

/// <summary>A real schedule or operating point: its columns' values, its own cost, and its part in each shared row.</summary>
internal sealed record Plan(double[] Values, double Cost, double[] Parts);

/// <summary>A weighted mix of a few plans. Their number is limited, however many rounds there are.</summary>
/// <param name="mostPlans">That limit.</param>
/// <param name="pace">How long plans are kept, and how often weight is shifted.</param>
internal sealed class Blend(int mostPlans, Pace pace)
{
    private const double SamePlan = 1e-14;
    private const int MostOnTheStack = 1024;

    private readonly int width = Vectors.Padded(mostPlans);
    private readonly double[] weights = new double[Vectors.Padded(mostPlans)];
    private readonly int[] idle = new int[mostPlans];

    /// <summary>The products of the plans' parts, weighted by the rows' stiffness.</summary>
    private readonly double[] products = new double[mostPlans * Vectors.Padded(mostPlans)];
    private readonly List<Plan> plans = [];

    public int MostPlans => mostPlans;

    public Plan Heaviest => plans[Extreme(1)];

    /// <summary>Whether the mix is one plan alone.</summary>
    public bool IsPure => weights.AsSpan(0, plans.Count).Count(0.0) == plans.Count - 1;

    /// <returns>The plan's place, or that of one just like it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(Plan plan, ReadOnlySpan<double> stiffness)
    {
        for (int k = plans.Count - 1; k >= 0; k--)
        {
            if ((idle[k] = weights[k] > 0 ? 0 : idle[k] + 1) > pace.IdleRounds)
                Remove(k);
        }

        if (plans.Count == mostPlans)
            Remove(Extreme(-1));
        int place = plans.Count;
        plans.Add(plan);
        (weights[place], idle[place]) = (place == 0 ? 1 : 0, 0);
        Multiply(place, stiffness);
        double noDearer = plan.Cost + (SamePlan * Math.Abs(plan.Cost));
        for (int k = 0; k < place; k++)
        {
            if (Distance(k, place) <= SamePlan * products[(k * width) + k] && plans[k].Cost <= noDearer)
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

    public (Plan[] Plans, double[] Weights) Save() => ([.. plans], weights[..plans.Count]);

    public void Restore((Plan[] Plans, double[] Weights) saved, ReadOnlySpan<double> stiffness)
    {
        plans.Clear();
        plans.AddRange(saved.Plans);
        Array.Clear(weights);
        saved.Weights.CopyTo(weights, 0);
        Array.Clear(idle);
        for (int k = 0; k < plans.Count; k++)
            Multiply(k, stiffness);
    }

    public void Drop(Predicate<Plan> isUnwanted)
    {
        for (int k = plans.Count - 1; k >= 0; k--)
        {
            if (isUnwanted(plans[k]))
                Remove(k);
        }
    }

    /// <summary>Adds a multiple of the mix's parts to the sums.</summary>
    /// <returns>Its own cost.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddParts(Span<double> sums, double times = 1)
    {
        double cost = 0;
        for (int k = 0; k < plans.Count; k++)
        {
            cost += weights[k] * plans[k].Cost;
            if (weights[k] > 0)
                Vectors.AddTimes(sums, plans[k].Parts, times * weights[k]);
        }

        return cost;
    }

    /// <summary>The mix as one schedule, which is real if its plans agree on the directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Plan Mix()
    {
        // Counting from one plan leaves a value on which all agree exactly as it is.
        var heaviest = Heaviest;
        double[] values = [.. heaviest.Values], parts = new double[heaviest.Parts.Length];
        for (int k = 0; k < plans.Count; k++)
        {
            for (int j = 0; weights[k] > 0 && j < values.Length; j++)
                values[j] += weights[k] * (plans[k].Values[j] - heaviest.Values[j]);
        }

        return new Plan(values, AddParts(parts), parts);
    }

    /// <summary>Moves weight from dear plans to cheap ones, against prices that rise with each row's sum.</summary>
    /// <returns>Whether any sum changed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Rebalance(ReadOnlySpan<double> prices, Span<double> sums)
    {
        int count = plans.Count, padded = Vectors.Padded(count);
        if (count == 1)
            return false;
        Span<double> costs = stackalloc double[padded], moved = stackalloc double[count];
        costs[count..].Fill(double.PositiveInfinity);
        for (int k = 0; k < count; k++)
            costs[k] = plans[k].Cost + Vectors.Dot(prices, plans[k].Parts);
        for (int turn = 0; turn < pace.Shifts; turn++)
        {
            var (dear, cheap) = Vectors.Extremes(costs, weights);
            if (!(costs[dear] > costs[cheap]))
                break;
            double share = Math.Min(weights[dear], (costs[dear] - costs[cheap]) / Math.Max(0, Distance(dear, cheap)));
            (weights[dear], weights[cheap]) = (weights[dear] - share, weights[cheap] + share);
            (moved[dear], moved[cheap]) = (moved[dear] - share, moved[cheap] + share);
            Vectors.AddDifference(costs, products.AsSpan(cheap * width), products.AsSpan(dear * width), share);
        }

        for (int k = 0; k < count; k++)
        {
            if (moved[k] != 0)
                Vectors.AddTimes(sums, plans[k].Parts, moved[k]);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Distance(int a, int b) =>
        products[(a * width) + a] + products[(b * width) + b] - (2 * products[(a * width) + b]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(int place, ReadOnlySpan<double> stiffness)
    {
        double[] parts = plans[place].Parts;
        Span<double> weighted = parts.Length <= MostOnTheStack ? stackalloc double[parts.Length] : new double[parts.Length];
        for (int i = 0; i < parts.Length; i++)
            weighted[i] = stiffness[i] * parts[i];
        for (int k = 0; k <= place; k++)
            products[(place * width) + k] = products[(k * width) + place] = Vectors.Dot(weighted, plans[k].Parts);
    }

    /// <summary>The last plan takes its place, and the others share its weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int place)
    {
        int last = plans.Count - 1;
        (plans[place], weights[place], idle[place]) = (plans[last], weights[last], idle[last]);
        plans.RemoveAt(last);
        weights[last] = 0;
        products[(last * width) + place] = products[(last * width) + last];
        for (int k = 0; k < last; k++)
            products[(place * width) + k] = products[(k * width) + place] = products[(last * width) + k];

        double sum = 0;
        for (int k = 0; k < last; k++)
            sum += weights[k];
        for (int k = 0; k < last; k++)
            weights[k] = sum > 0 ? weights[k] / sum : 1.0 / last;
    }
}
