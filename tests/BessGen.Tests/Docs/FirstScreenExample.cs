using Google.OrTools.LinearSolver;

namespace BessGen.Tests.Docs;

#region Declare
[Bess(MinEnergy = 0.7, MaxEnergy = 2, InitialEnergy = 1.5, MaxCharge = 0.8, MaxDischarge = 1,
      ChargeEfficiency = 0.85, DischargeEfficiency = 0.9)]
[ExactMilp, HullLp]
[Horizon("Day", 24)]
public partial class Depot;
#endregion

public class FirstScreenExample
{
    [Fact]
    public void ItReachesTheExactOptimum()
    {
        double[] prices = [.. Enumerable.Range(0, 24).Select(t => t is >= 10 and < 16 ? -20.0 : 50)];

        #region Use
        using var solver = Solver.CreateSolver("GLOP");
        var day = new Depot().Day.AddHullLp(solver);               // into your own model
        solver.Maximize(prices.Select((price, t) => price * day.NetPower(t)).ToArray().Sum());

        Solution solution = BessSolver.SolveExact(solver);         // proven, checked, and faster than the LP
        Schedule schedule = day.Read(solution);                    // Charge, Discharge, Energy
        AuditReport audit = schedule.Audit();                      // could a real battery do this?
        #endregion

        Assert.True(audit is { IsExact: true, IsRealizable: true });
        Near.Equal(Trade.Best(new Depot().Day, Formulation.ExactMilp, prices).Profit, solution.Objective);
    }
}
