namespace BessGen.Benchmarks;

/// <summary>The battery that every build benchmark writes, 20 times over a year.</summary>
[Bess(MinEnergy = Emin, MaxEnergy = Emax, InitialEnergy = E0, MaxCharge = Pc, MaxDischarge = Pd, ChargeEfficiency = EtaC, DischargeEfficiency = EtaD)]
[ExtnLp, Horizon("Year", Steps)]
internal sealed partial class Depot
{
    public const int Fleet = 20;
    public const int Steps = 8760;
    public const double Emin = 0.7, Emax = 2, E0 = 1.5, Pc = 0.8, Pd = 1, EtaC = 0.85, EtaD = 0.9;
}
