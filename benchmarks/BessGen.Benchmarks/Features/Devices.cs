namespace BessGen.Benchmarks.Features;

/// <summary>A two-hour battery that sells two reserves beside energy.</summary>
[Bess(MinEnergy = 2, MaxEnergy = 20, MaxCharge = 10, MaxDischarge = 10, RoundTripEfficiency = 0.85), HullLp, TightMilp]
[Reserve("Fcr", ReserveDirection.Both, SustainMinutes = 15)]
[Reserve("Raise", ReserveDirection.Up, SustainMinutes = 60)]
internal sealed partial class Provider;

/// <summary>The same battery, with wear in eight segments.</summary>
[Bess(MinEnergy = 2, MaxEnergy = 20, MaxCharge = 10, MaxDischarge = 10, RoundTripEfficiency = 0.85), HullLp, TightMilp]
[CycleAgeing(Exponent = 2, Segments = 8)]
internal sealed partial class Cells;

/// <summary>A store that holds about six weeks of its power.</summary>
[Bess(MaxEnergy = 10_000, MaxCharge = 10, MaxDischarge = 10, RoundTripEfficiency = 0.7, EndCondition = EndCondition.Cyclic)]
[HullLp, Horizon("Day", 24)]
internal sealed partial class Seasonal;
