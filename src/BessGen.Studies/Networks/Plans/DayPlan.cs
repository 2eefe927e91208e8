namespace BessGen.Studies.Networks;

/// <summary>How one day runs. Each series has a value for each step.</summary>
/// <param name="Day">The day.</param>
public sealed record DayPlan(Day Day)
{
    /// <summary>The power of each generator.</summary>
    public required IReadOnlyList<double[]> Generation { get; init; }

    /// <summary>The flow on each line, over all its circuits.</summary>
    public required IReadOnlyList<double[]> Flow { get; init; }

    /// <summary>The power that enters each DC line.</summary>
    public required IReadOnlyList<double[]> DcFlow { get; init; }

    /// <summary>The renewable power not used, over all buses.</summary>
    public required double[] Curtailment { get; init; }

    /// <summary>The demand not served, over all buses.</summary>
    public required double[] Shedding { get; init; }

    /// <summary>The schedule of each battery.</summary>
    public required IReadOnlyList<Schedule> Batteries { get; init; }

    /// <summary>The wear that the model charged each battery for, in units of energy.</summary>
    public IReadOnlyList<double> Wear { get; init; } = [];

    /// <summary>For each bus, the cost of one more unit of energy there. Null where that is not known.</summary>
    public IReadOnlyList<double[]>? Prices { get; init; }
}
