namespace BessGen.Solving.Engines;

/// <summary>
/// A point written as a weighted mean of others, kept as a simplex basis with its dense inverse. It starts from the
/// origin and one costly stand-in for each coordinate. It only proposes slopes, so its rounding cannot make a cut invalid.
/// </summary>
internal sealed class Mix
{
    private readonly int size;
    private readonly double[] inverse;
    private readonly double[] weights;
    private readonly double[] costs;
    private readonly double[] direction;

    public Mix(double[] point, double originCost, double[] standInCosts)
    {
        size = point.Length + 1;
        (inverse, direction) = (new double[size * size], new double[size]);
        (weights, costs) = ([.. point.Select((value, j) => value + (1e-9 * (j + 1))), 1], [.. standInCosts, originCost]);
        for (int i = 0; i < size; i++)
            inverse[(i * size) + i] = 1;
    }

    /// <summary>Fills in the dual of each coordinate, and returns the cost of the mix.</summary>
    public double Prices(double[] slopes)
    {
        Array.Clear(slopes);
        double cost = 0;
        for (int i = 0; i < size; i++)
        {
            cost += costs[i] * weights[i];
            for (int j = 0; j < slopes.Length; j++)
                slopes[j] += costs[i] * inverse[(i * size) + j];
        }

        return cost;
    }

    /// <summary>Takes in as much of a new point as the others can make room for.</summary>
    public bool Enter(double[] point, double cost)
    {
        int leaving = -1;
        for (int i = 0; i < size; i++)
        {
            direction[i] = inverse[(i * size) + size - 1];
            for (int j = 0; j < point.Length; j++)
                direction[i] += inverse[(i * size) + j] * point[j];
            if (direction[i] > 1e-9 && (leaving < 0 || weights[i] * direction[leaving] < weights[leaving] * direction[i]))
                leaving = i;
        }

        if (leaving < 0)
            return false;
        var pivotRow = inverse.AsSpan(leaving * size, size);
        foreach (ref double value in pivotRow)
            value /= direction[leaving];
        (weights[leaving], costs[leaving]) = (weights[leaving] / direction[leaving], cost);
        for (int i = 0; i < size; i++)
        {
            if (i == leaving)
                continue;
            weights[i] = Math.Max(0, weights[i] - (direction[i] * weights[leaving]));
            for (int j = 0; j < size; j++)
                inverse[(i * size) + j] -= direction[i] * pivotRow[j];
        }

        return true;
    }
}
