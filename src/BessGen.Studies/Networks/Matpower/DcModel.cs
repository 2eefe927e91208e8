namespace BessGen.Studies.Networks;

/// <summary>Whose DC approximation turns a MATPOWER file's branches into lines.</summary>
public enum DcModel
{
    /// <summary>MATPOWER's: the reactance, the tap and the phase shift count, and DC lines are left out.</summary>
    Matpower,

    /// <summary>That of PowerModels.jl: the resistance and the reactance count, and DC lines are used.</summary>
    PowerModels,
}
