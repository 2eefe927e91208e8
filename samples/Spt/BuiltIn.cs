using BessGen;
using BessGen.Studies.Commands;

namespace Spt;

/// <summary>A made-up site whose solar surplus at noon is more than its battery can hold, which tempts an LP to burn energy.</summary>
internal static class BuiltIn
{
    public static Inputs Instance(double stepMinutes)
    {
        var depot = new BessValues
        {
            MinEnergy = 10,
            MaxEnergy = 60,
            InitialEnergy = 36,
            MaxCharge = 18,
            MaxDischarge = 18,
            ChargeEfficiency = 0.85,
            DischargeEfficiency = 0.85,
        };
        return Inputs.BuiltIn([("Depot", depot)], "signal", Defaults.Steps, stepMinutes, hour => Demand(hour % 24) - Solar(hour % 24));
    }

    private static double Demand(double hour) => 3 + 4 * Peak(hour, at: 7, width: 1.5) + 10 * Peak(hour, at: 19.5, width: 2.2);

    private static double Solar(double hour) => 19 * Math.Max(0, Math.Sin((hour - 6) / 13 * Math.PI));

    private static double Peak(double hour, double at, double width) => Math.Exp(-Math.Pow((hour - at) / width, 2));
}
