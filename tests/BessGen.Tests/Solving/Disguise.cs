namespace BessGen.Tests;

/// <summary>Ways to write a model that leave its optimum where it is.</summary>
[Flags]
public enum Ways
{
    None = 0,
    Variables = 1,
    Rows = 2,
    Objective = 4,
    Limits = 8,
    Penalties = 16,
    CostRow = 32,
    All = 63,
}

/// <summary>Takes a plainly scaled model, and writes it in some of those ways.</summary>
internal sealed class Disguise(AnyModel model, Ways ways, int seed)
{
    public const double Infinity = double.PositiveInfinity;

    private readonly Random random = new(seed);
    private readonly List<List<Part>> stepCosts = [];
    private readonly List<(double Lower, double Upper, Part[] Parts)> rows = [];

    /// <summary>The written objective for one unit of the plain cost.</summary>
    public double Money { get; private set; } = 1;

    public AnyModel Model => model;

    /// <summary>How many written units make a plain one.</summary>
    public double Unit() => ways.HasFlag(Ways.Variables) ? Power(-6, 6) : 1;

    /// <summary>A finite limit that does not bind, given one that is far enough in the plain model.</summary>
    public double Far(double plain, double unit) => ways.HasFlag(Ways.Limits) ? Math.Max(plain * unit, Power(6, 15)) : plain * unit;

    public Part Variable(double lower, double upper)
    {
        double unit = Unit();
        return 1 / unit * model.Variable(-Limit(-lower, unit), Limit(upper, unit));
    }

    public void Row(double lower, double upper, params Part[] parts)
    {
        double unit = ways.HasFlag(Ways.Rows) ? Power(-6, 6) : 1;
        double far = ways.HasFlag(Ways.Limits) && random.Next(2) == 0 ? Far(1e6, unit) : Infinity;
        (lower, upper) = (Math.Max(lower * unit, -far), Math.Min(upper * unit, far));
        Part[] scaled = [.. parts.Select(part => unit * part)];
        rows.Add(ways.HasFlag(Ways.Rows) && random.Next(2) == 0 ? (-upper, -lower, [.. scaled.Select(part => -part)]) : (lower, upper, scaled));
    }

    /// <summary>Holds a part at 0 unless the binary is 1.</summary>
    public void ZeroUnless(Part part, Part binary, double plainLimit)
    {
        if (ways != Ways.None && model.Model is not null && random.Next(3) == 0)
            model.ZeroUnless(part, binary);
        else
            rows.Add((-Infinity, 0, [part, -Far(plainLimit, 1) * binary]));
    }

    /// <summary>A supply that is never worth its price, where the model has a solution without it.</summary>
    public Part[] UnusedSupply(double price)
    {
        if (!ways.HasFlag(Ways.Penalties))
            return [];
        var supply = Variable(0, Infinity);
        Cost(price * Power(4, 9) * supply);
        return [supply];
    }

    public void BeginStep() => stepCosts.Add([]);

    public void Cost(params Part[] parts) => stepCosts[^1].AddRange(parts);

    public void Finish()
    {
        Money = ways.HasFlag(Ways.Objective) ? Power(-9, 9) * (random.Next(2) == 0 ? 1 : -1) : 1;
        var costs = stepCosts.SelectMany(step => step);
        if (ways.HasFlag(Ways.CostRow))
        {
            int kind = random.Next(3);
            costs = kind == 0 ? [Total(costs)] : [.. stepCosts.Select(Total)];
            costs = kind == 1 ? [Total(costs)] : costs;
        }

        var ordered = rows.ToArray();
        if (ways.HasFlag(Ways.Rows))
            random.Shuffle(ordered);
        foreach (var (lower, upper, parts) in ordered)
            model.Row(lower, upper, parts);
        model.Optimize(costs.Select(part => Money * part), maximises: Money < 0);
    }

    private Part Total(IEnumerable<Part> costs)
    {
        var total = Variable(-Infinity, Infinity);
        Row(0, random.Next(3) == 0 ? Infinity : 0, [total, .. costs.Select(part => -part)]);
        return total;
    }

    private double Limit(double limit, double unit) => limit == Infinity && ways.HasFlag(Ways.Limits) ? Far(1e6, unit) : limit * unit;

    private double Power(int least, int most) => Math.Pow(10, random.Next(least, most + 1));
}
