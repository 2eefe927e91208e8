using BessGen;
using BessGen.Studies.Commands;

namespace Arbitrage;

/// <summary>A made-up sunny day whose prices turn negative around noon, which pays an LP to burn energy.</summary>
internal static class BuiltIn
{
    public static Inputs Instance(double stepMinutes)
    {
        var harbour = new BessValues
        {
            MinEnergy = 4,
            MaxEnergy = 40,
            InitialEnergy = 20,
            MaxCharge = 15,
            MaxDischarge = 15,
            RoundTripEfficiency = 0.81,
        };
        return Inputs.BuiltIn([("Harbour", harbour)], "price", Defaults.Steps, stepMinutes, hour => Price(hour % 24));
    }

    private static double Price(double hour) =>
        50 + 40 * Peak(hour, at: 7.2, width: 1.6)
        - 110 * Peak(hour, at: 13.2, width: 4.2, flatness: 4)
        + 85 * Peak(hour, at: 19.7, width: 1.8);

    private static double Peak(double hour, double at, double width, int flatness = 2) =>
        Math.Exp(-Math.Pow((hour - at) / width, flatness));
}
