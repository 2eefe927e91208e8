namespace BessGen.Rules;

/// <summary>
/// What is known of a device's parameters. At run time each is a number or absent. At compile time one
/// bound to a member is unknown, and the rules that need it stay silent.
/// </summary>
internal sealed class ParameterValues
{
    private const int Count = (int)Parameter.MaxNetPower + 1;

    private readonly double?[] values = new double?[Count];
    private readonly bool[] unknown = new bool[Count];
    private readonly bool[] given = new bool[Count];

    /// <summary>The number the user gave, or null when there is none or it is unknown.</summary>
    public double? this[Parameter parameter]
    {
        get => values[(int)parameter];
        set
        {
            values[(int)parameter] = value;
            given[(int)parameter] = value.HasValue;
            unknown[(int)parameter] = false;
        }
    }

    public double? MinEnergy => OrDefault(Parameter.MinEnergy, 0);

    public double? SelfDischarge => OrDefault(Parameter.SelfDischargePerHour, 0);

    public double? ChargeEfficiency => this[Parameter.ChargeEfficiency] ?? OneWayEfficiency;

    public double? DischargeEfficiency => this[Parameter.DischargeEfficiency] ?? OneWayEfficiency;

    public double? InitialEnergy => OrDefault(Parameter.InitialEnergy, (MinEnergy / 2) + (this[Parameter.MaxEnergy] / 2));

    private double? OneWayEfficiency => this[Parameter.RoundTripEfficiency] is { } both ? Math.Sqrt(both) : null;

    /// <summary>Marks a parameter that a member supplies. A nullable member may yet turn out to give nothing.</summary>
    public void SetUnknown(Parameter parameter, bool mayBeAbsent)
    {
        values[(int)parameter] = null;
        given[(int)parameter] = !mayBeAbsent;
        unknown[(int)parameter] = true;
    }

    /// <summary>Whether the parameter is certainly given, though perhaps with an unknown value.</summary>
    public bool IsGiven(Parameter parameter) => given[(int)parameter];

    /// <summary>Whether the parameter is certainly not given.</summary>
    public bool IsAbsent(Parameter parameter) => !given[(int)parameter] && !unknown[(int)parameter];

    private double? OrDefault(Parameter parameter, double? fallback) => IsAbsent(parameter) ? fallback : this[parameter];
}
