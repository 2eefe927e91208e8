using BessGen;
using Google.OrTools.LinearSolver;

using var solver = Solver.CreateSolver("SCIP");
var day = new Depot().Day.AddExactMilp(solver);

// Buy at 10 in the first hour, and sell at 50 in the second.
solver.Maximize((10 * day.NetPower(0)) + (50 * day.NetPower(1)));
solver.Solve();

Schedule schedule = day.Read();
Console.WriteLine($"Sold {schedule.Discharge[1] * 1000:F0} kW; realizable: {schedule.Audit().IsRealizable}");

[Bess(MaxEnergy = 2, InitialEnergy = 0, MaxCharge = 1, MaxDischarge = 1,
      ChargeEfficiency = 0.85, DischargeEfficiency = 0.9)]
[ExactMilp, HullLp]
[Horizon("Day", 2)]
internal partial class Depot;
