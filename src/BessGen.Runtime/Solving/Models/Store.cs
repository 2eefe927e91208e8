namespace BessGen.Solving.Models;

/// <summary>Where one block of a battery lies in a problem. Its numbers are the problem's, since the user may have changed them.</summary>
internal sealed class Store
{
    public const int None = -1;

    public required string Name { get; init; }

    public required int Steps { get; init; }

    /// <summary>Whether its charge and discharge are to be kept apart.</summary>
    public required bool IsExact { get; init; }

    /// <summary>The distance from a column to the same one in the next step.</summary>
    public required int Stride { get; init; }

    public required int FirstCharge { get; init; }

    public required int FirstDischarge { get; init; }

    public required int FirstEnergy { get; init; }

    public required int FirstSpill { get; init; }

    public required int FirstChargeSwitch { get; init; }

    public required int FirstDischargeSwitch { get; init; }

    /// <summary>The column of the initial energy, where that is no number.</summary>
    public required int Start { get; init; }

    public required int FirstRow { get; init; }

    public required int EndRow { get; init; }

    /// <summary>The row of each step's energy balance. Empty if the user took one apart.</summary>
    public required int[] Balances { get; init; }

    public int Charge(int step) => FirstCharge + (step * Stride);

    public int Discharge(int step) => FirstDischarge + (step * Stride);

    public int Energy(int step) => FirstEnergy + (step * Stride);

    public int Spill(int step) => FirstSpill == None ? None : FirstSpill + (step * Stride);

    /// <summary>The column of the energy before a step, if there is one.</summary>
    public int Before(int step) => step == 0 ? Start : Energy(step - 1);

    public Pair PairAt(int step) => new(Charge(step), Discharge(step), (step + 1.0) / Steps);
}

/// <summary>A block's switch that only its own rows use, so that it can simply follow the power.</summary>
internal readonly record struct Switch(int Column, int Power);
