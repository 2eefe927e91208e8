namespace BessGen;

/// <summary>The settings that <see cref="NaAlLpAttribute"/> and <see cref="RobustLpAttribute"/> share.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public abstract class NetFormulationAttribute : Attribute
{
    /// <summary>The efficiency of the upper energy row, in [ηc, 1/ηd]. Defaults to the middle, which may exceed 1.</summary>
    public double NetEfficiency { get; set; }

    /// <summary>The limit on charge plus discharge. Defaults to the larger rating.</summary>
    public double MaxNetPower { get; set; }

    /// <summary>Set to false to leave out the limit on charge plus discharge.</summary>
    public bool LimitNetPower { get; set; } = true;
}
