using BessGen.Rules;

namespace BessGen;

/// <summary>
/// Lets a battery's blocks give their wear by the depth of their cycles, as an expression to put a price on.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class CycleAgeingAttribute : Attribute
{
    /// <summary>A cycle of depth δ wears δ to this power as much as a full one. At least 1, and 2 by default.</summary>
    public double Exponent { get; set; } = ServiceRules.DefaultExponent;

    /// <summary>The equal parts into which the range is cut. Each adds two variables to a step. Defaults to 8.</summary>
    public int Segments { get; set; } = ServiceRules.DefaultSegments;
}
