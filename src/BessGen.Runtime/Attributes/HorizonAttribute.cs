namespace BessGen;

/// <summary>Gives a battery a property that adds it to a model over a fixed number of equal steps.</summary>
/// <param name="name">The name of the property.</param>
/// <param name="steps">The number of steps.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class HorizonAttribute(string name, int steps) : Attribute
{
    /// <summary>The name of the property.</summary>
    public string Name { get; } = name;

    /// <summary>The number of steps.</summary>
    public int Steps { get; } = steps;

    /// <summary>The length of a step. Defaults to 60.</summary>
    public double StepMinutes { get; set; } = 60;
}
