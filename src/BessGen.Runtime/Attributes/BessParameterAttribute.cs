namespace BessGen;

/// <summary>Lets a field or property with a name of its own supply a parameter. It is read at each Add.</summary>
/// <param name="name">The parameter, such as <c>nameof(BessAttribute.InitialEnergy)</c>.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field, AllowMultiple = true)]
public sealed class BessParameterAttribute(string name) : Attribute
{
    /// <summary>The parameter that the member supplies.</summary>
    public string Name { get; } = name;
}
