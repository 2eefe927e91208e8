namespace BessGen.Studies.Networks;

/// <summary>A generator that is always on. With negative limits it is a load that answers the price.</summary>
/// <param name="Name">The name in the results.</param>
/// <param name="Bus">Where it is.</param>
/// <param name="Max">Its highest power.</param>
/// <param name="Cost">What an hour at a power costs.</param>
/// <param name="Min">Its lowest power.</param>
public sealed record Generator(string Name, int Bus, double Max, CostCurve Cost, double Min = 0);

/// <summary>A link that takes a chosen power p from one bus, and delivers p − FixedLoss − LossShare × p.</summary>
/// <param name="From">The bus that p leaves.</param>
/// <param name="To">The bus that it enters.</param>
/// <param name="Min">The lowest p.</param>
/// <param name="Max">The highest p.</param>
/// <param name="Cost">What an hour at p costs.</param>
/// <param name="FixedLoss">The power that is always lost.</param>
/// <param name="LossShare">The share of p that is lost.</param>
public sealed record DcLine(
    int From, int To, double Min, double Max, CostCurve Cost, double FixedLoss = 0, double LossShare = 0);

/// <summary>A battery at a bus. Each cost is for a unit of a chosen size above its smallest.</summary>
/// <param name="Name">The name in the results.</param>
/// <param name="Bus">Where it is.</param>
/// <param name="Values">Its parameters.</param>
/// <param name="EnergyCost">For the capacity.</param>
/// <param name="ChargeCost">For the charge rating.</param>
/// <param name="DischargeCost">For the discharge rating.</param>
public sealed record Storage(
    string Name, int Bus, BessValues Values, double EnergyCost = 0, double ChargeCost = 0, double DischargeCost = 0)
{
    /// <summary>For each unit of <see cref="ModelBlock.Wear"/>, of which a full cycle causes the battery's range.</summary>
    public double WearCost { get; init; }

    /// <inheritdoc cref="StorageOptions.MaxCycles"/>
    public double? MaxCycles { get; init; }

    /// <inheritdoc cref="StorageOptions.BestEffort"/>
    public bool BestEffort { get; init; }

    /// <inheritdoc cref="StorageOptions.PreviousNetPower"/>
    public double? PreviousNetPower { get; init; }

    /// <summary>New options that hold what the case gives for Add.</summary>
    public StorageOptions ToOptions() => new()
    {
        Name = Name,
        NameVariables = false,
        MaxCycles = MaxCycles,
        BestEffort = BestEffort,
        PreviousNetPower = PreviousNetPower,
    };
}
