using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>What holds for any battery, grid and mix of features.</summary>
public class FormulationProperties
{
    [SeededProperty(300)]
    public void NoFormulationOfTheChainCutsOffARealSchedule(int seed)
    {
        var scenario = new Scenario(seed);
        foreach (var formulation in Sets.Chain)
        {
            var model = new Model();
            var block = scenario.Horizon.Add(model, formulation, scenario.Options);
            for (int t = 0; t < block.Steps; t++)
            {
                model.Add(block.Charge[t] == scenario.Charge[t]);
                model.Add(block.Discharge[t] == scenario.Discharge[t]);
                if (block.Spill.Count > 0)
                    model.Add(block.Spill[t] == scenario.Spill[t]);
            }

            model.Add(block.Energy[0] == scenario.Energy[0]);
            if (scenario.Battery.SizeEnergyFrom is not null)
                model.Add(block.EnergyCapacity == scenario.Capacity);
            if (scenario.Battery.SizeChargeFrom is not null)
                model.Add(block.ChargeRating == scenario.ChargeRating);
            if (scenario.Battery.SizeDischargeFrom is not null)
                model.Add(block.DischargeRating == scenario.DischargeRating);

            var schedule = block.Read(BessSolver.Solve(model));
            Near.Equal(scenario.Energy, schedule.Energy);
            Near.Equal(scenario.Energy, schedule.Audit().ReplayedEnergy);
            Assert.Null(schedule.Audit().Violation);
        }
    }

    [SeededProperty(100)]
    public void TheFeasibleSetsNest(int seed)
    {
        // A set lies within another only if it reaches no further in any direction.
        var scenario = new Scenario(seed);
        double[] reach = [.. Sets.Chain.Select(formulation =>
        {
            var random = new Random(seed);
            var model = new Model();
            var block = scenario.Horizon.Add(model, formulation, scenario.Options);
            Variable[] all = [.. block.Charge, .. block.Discharge, .. block.Energy];
            model.Maximize(LinearExpr.WeightedSum(all, all.Select(_ => random.NextDouble() - 0.3)));
            return BessSolver.Solve(model, Trade.Precise).Objective;
        })];

        Near.Equal(reach[0], reach[1]);
        for (int i = 1; i < reach.Length; i++)
            Near.AtMost(reach[i], reach[i - 1]);
    }

    [SeededProperty(60)]
    public void TheRelaxationOfTightMilpIsHullLp(int seed)
    {
        var scenario = new Scenario(seed);
        var model = new Model();
        var block = (OneModeModelBlock)scenario.Horizon.Add(model, Formulation.TightMilp, scenario.Options);
        foreach (var binary in block.IsCharging)
            model.Helper.SetVarIntegrality(binary.Index, false);
        model.Maximize(block.Profit(scenario.Prices));
        Near.Equal(
            Trade.Best(scenario.Horizon, Formulation.HullLp, scenario.Prices, scenario.Options).Profit,
            BessSolver.Solve(model).Objective);
    }

    [SeededProperty(80)]
    public void AnExactSolutionIsNeverSimultaneousAndReplaysCleanly(int seed)
    {
        var scenario = new Scenario(seed);
        foreach (var formulation in new[] { Formulation.ExactMilp, Formulation.TightMilp })
        {
            var schedule = Trade.Best(scenario.Horizon, formulation, scenario.Prices, scenario.Options).Schedule;
            var audit = schedule.Audit();
            Assert.True(audit is { IsExact: true, IsRealizable: true, SimultaneousSteps.Count: 0 }, audit.ToString());
            Near.Equal(schedule.Energy, audit.ReplayedEnergy);
        }
    }

    [SeededProperty(300)]
    public void TheNetPowerOfRobustLpAlwaysReplaysCleanly(int seed)
    {
        var scenario = new Scenario(seed, pinsEnd: false);
        var model = new Model();
        var block = (RobustModelBlock)scenario.Horizon.Add(model, Formulation.RobustLp, scenario.Options);
        model.Maximize(block.Profit(scenario.Prices));
        var solution = BessSolver.Solve(model);

        // Being conservative, it may find nothing where limits force the battery's hand.
        bool mayBeForced =
            scenario.Options is not { EnergyFlow: null, MinEnergy: null, MaxEnergy: null, SelfDischargePerHour: null }
            || scenario.Battery.SelfDischargePerHour > 0;
        if (solution.Status == SolutionStatus.Infeasible && mayBeForced)
            return;
        var audit = block.Read(solution).Audit();
        Assert.Null(audit.Violation);
        for (int t = 0; t < block.Steps; t++)
            Near.AtMost(solution.Value(block.UpperEnergy[t]), audit.ReplayedEnergy[t]);
    }

    [SeededProperty(40)]
    public void BothApisGiveOneOptimum(int seed)
    {
        var scenario = new Scenario(seed, pinsEnd: false);
        foreach (var formulation in Enum.GetValues<Formulation>())
        {
            var model = new Model();
            model.Maximize(scenario.Horizon.Add(model, formulation, scenario.Options).Profit(scenario.Prices));
            var solution = BessSolver.Solve(model, Trade.Precise);

            using var solver = Trade.SolverFor(formulation);
            solver.Maximize(scenario.Horizon.Add(solver, formulation, scenario.Options).Profit(scenario.Prices));
            if (solution.HasSolution)
            {
                solver.SolveByItself();
                Near.Equal(solution.Objective, solver.Objective().Value(), scale: 100);
            }
            else
            {
                Assert.Equal(Google.OrTools.LinearSolver.Solver.ResultStatus.INFEASIBLE, solver.Solve());
            }
        }
    }

    [SeededProperty(40)]
    public void ScalingTheUnitScalesTheAnswer(int seed)
    {
        foreach (var formulation in Enum.GetValues<Formulation>())
        {
            var plain = Solve(1);
            foreach (double unit in new[] { 1e-3, 1e6 })
            {
                var scaled = Solve(unit);
                Assert.Equal(plain.Status, scaled.Status);
                if (plain.HasSolution)
                    Near.Equal(plain.Objective, scaled.Objective / unit, scale: 100);
            }

            Solution Solve(double unit)
            {
                var scenario = new Scenario(seed, unit, pinsEnd: formulation != Formulation.RobustLp);
                var model = new Model();
                model.Maximize(scenario.Horizon.Add(model, formulation, scenario.Options).Profit(scenario.Prices));
                return BessSolver.Solve(model, Trade.Precise);
            }
        }
    }
}
