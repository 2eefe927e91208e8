using BessGen;
using BessGen.Studies.Files;

namespace Arbitrage;

// Reserves and ageing add rows to every step, so a battery gets them only where they have a price. Each of these is added
// as itself from a list of Battery, and has Battery's formulations. No reserve is expected to be called: before you
// give one a Deployed share, add its energy to Trading, Earnings and RealBattery.

[Bess, HullLp]
[Reserve("Fcr", ReserveDirection.Both, SustainMinutes = 15)]
[Reserve("Raise", ReserveDirection.Up, SustainMinutes = 60)]
[Reserve("Lower", ReserveDirection.Down, SustainMinutes = 60)]
public partial record ReserveBattery(BatteryRow Row) : Battery(Row);

[Bess, HullLp]
[CycleAgeing(Exponent = 2, Segments = 8)]
public sealed partial record AgeingBattery(BatteryRow Row) : Battery(Row);

[Bess, HullLp]
[CycleAgeing(Exponent = 2, Segments = 8)]
public sealed partial record AgeingReserveBattery(BatteryRow Row) : ReserveBattery(Row);

public static class Services
{
    /// <summary>The reserves that a battery can offer.</summary>
    public static IReadOnlyList<ReserveProduct> Products { get; } = Idle(new ReserveBattery(Sample)).Reserves;

    private static BatteryRow Sample =>
        new("sample", new() { MaxEnergy = 2, MaxCharge = 1, MaxDischarge = 1, RoundTripEfficiency = 1 }, Line: 0);

    /// <summary>The kind of battery that has what the market pays or charges for.</summary>
    public static Battery For(BatteryRow row, Market market) => (market.Reserves.Count > 0, market.WearCost > 0) switch
    {
        (true, true) => new AgeingReserveBattery(row),
        (true, false) => new ReserveBattery(row),
        (false, true) => new AgeingBattery(row),
        (false, false) => new Battery(row),
    };

    private static Schedule Idle(Battery battery) => battery.Over(TimeGrid.UniformHours(1, 1)).ToSchedule([0], [0], [1]);
}
