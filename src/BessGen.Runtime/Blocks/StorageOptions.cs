namespace BessGen;

/// <summary>What may differ each time a battery is added. A series has one finite value for each step, and is copied.</summary>
public sealed class StorageOptions
{
    /// <summary>
    /// Names the battery in errors, and its variables and rows for LP or MPS export: <c>depot.charge.0</c>.
    /// A name that is taken gets a number. Without a name the model builds faster.
    /// </summary>
    public string? Name { get; set; }

    /// <summary>Replaces the initial energy with a number, a variable of the model, or the end of another block.</summary>
    public StartEnergy? Start { get; set; }

    /// <summary>Shares that block's size variables, as typical days of one battery do. Defaults to a sized block given as <see cref="Start"/>.</summary>
    public StorageBlock? SameSizeAs { get; set; }

    /// <summary>The charge power available in each step. It never raises the rating.</summary>
    public IReadOnlyList<double>? AvailableCharge { get; set; }

    /// <summary>The discharge power available in each step. It never raises the rating.</summary>
    public IReadOnlyList<double>? AvailableDischarge { get; set; }

    /// <summary>The least energy at the end of each step. It never widens the battery's own range.</summary>
    public IReadOnlyList<double>? MinEnergy { get; set; }

    /// <summary>The most energy at the end of each step. It never widens the battery's own range.</summary>
    public IReadOnlyList<double>? MaxEnergy { get; set; }

    /// <summary>Energy, not power, that enters the store in each step: an inflow is positive and a trip negative.</summary>
    public IReadOnlyList<double>? EnergyFlow { get; set; }

    /// <summary>Whether an inflow may be let go instead of stored. Defaults to true.</summary>
    public bool AllowSpill { get; set; } = true;

    /// <summary>The share lost in an hour during each step, in place of the battery's own.</summary>
    public IReadOnlyList<double>? SelfDischargePerHour { get; set; }
}
