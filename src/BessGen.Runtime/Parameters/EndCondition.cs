using BessGen.Rules;

namespace BessGen;

/// <summary>How the energy after the last step relates to the energy before the first.</summary>
public enum EndCondition
{
    /// <summary>The battery may end at any energy.</summary>
    Free = (int)Ending.Free,

    /// <summary>The battery ends with at least the energy it started with.</summary>
    AtLeastInitial = (int)Ending.AtLeastInitial,

    /// <summary>The solver chooses the start, and the battery ends where it started.</summary>
    Cyclic = (int)Ending.Cyclic,
}
