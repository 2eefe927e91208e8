using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>Shares, ramps, tapers, caps, reserves and ageing in any mix, against a simulated battery.</summary>
public class ServiceProperties
{
    private static readonly PlantValues[] Kinds = [new Plant(), new Stacked(), new Called(), new Complete()];

    [SeededProperty(300)]
    public void NoFormulationOfTheChainCutsOffARealOperation(int seed)
    {
        var real = new Operation(seed, Kinds[seed % Kinds.Length]);
        foreach (var formulation in Sets.Chain)
        {
            // Every step touches a limit, so the test is of the distance to the nearest schedule, which rounding cannot upset.
            var distance = LinearExpr.NewBuilder();
            var model = new Model();
            var block = real.AddTo(model, formulation);
            foreach (var (t, (power, offers, energy, _)) in real.Steps.Index())
            {
                Hold(block.Charge[t], Math.Max(0, -power));
                Hold(block.Discharge[t], Math.Max(0, power));
                Hold(block.Energy[t], energy);
                foreach (var (product, offer) in real.Battery.Products.Zip(offers))
                    Hold(block.Reserve(product.Name)[t], offer);
            }

            model.Minimize(distance);
            Near.AtMost(0, BessSolver.Solve(model, Trade.Precise).Objective, 1e-7);

            void Hold(Variable variable, double value)
            {
                var error = model.NewNumVar(0, 100, "");
                model.Add(error >= variable - value);
                model.Add(error >= value - variable);
                distance.Add(error);
            }
        }
    }

    [SeededProperty(300)]
    public void TheAuditPassesARealOperation(int seed)
    {
        var real = new Operation(seed, Kinds[seed % Kinds.Length]);
        var built = real.Plant with
        {
            MaxEnergy = real.Capacity,
            MaxCharge = real.ChargeRating,
            MaxDischarge = real.DischargeRating,
            SizeEnergyFrom = null,
            SizeChargeFrom = null,
            SizeDischargeFrom = null,
            DurationHours = null,
        };
        var offers = real.Battery.Products.Index()
            .ToDictionary(each => each.Item.Name, each => Series(step => step.Offers[each.Index]));
        var schedule = built.During(real.Grid).ToSchedule(
            Series(step => Math.Max(0, -step.Power)), Series(step => Math.Max(0, step.Power)),
                Series(step => step.Energy), real.Options, offers);

        // Numbers alone do not say how much of a deployed reserve was discharge, so its cap is not judged here.
        if (built is not Called || schedule.Plan.Caps.Count == 0)
            Assert.Null(schedule.Audit().Violation);

        IReadOnlyList<double> Series(Func<(double Power, double[] Offers, double Energy, double), double> pick) =>
            [.. real.Steps.Select(pick)];
    }

    [SeededProperty(120)]
    public void TheExactMethodsAgreeAndTheLpsNest(int seed)
    {
        var real = new Operation(seed, Kinds[seed % Kinds.Length]);
        double[] optima =
            [.. Sets.Chain.Select(formulation => Solve(real, formulation, seed, exact: false).Solution.Objective)];
        var (solution, block) = Solve(real, Formulation.HullLp, seed, exact: true);
        Assert.Equal(SolutionStatus.Optimal, solution.Status);
        Near.Equal(optima[0], optima[1], scale: 100);
        Near.Equal(optima[0], solution.Objective, scale: 100);
        for (int i = 2; i < optima.Length; i++)
            Near.AtMost(optima[i], optima[i - 1], scale: 100);
        var audit = block.Read(solution).Audit();
        Assert.True(audit is { IsExact: true, IsRealizable: true }, audit.ToString());
    }

    [SeededProperty(200)]
    public void AnyOfferCanBeCalledAtAnyStep(int seed)
    {
        var real = new Operation(seed, new Stacked(), pinsEnd: seed % 2 == 0);
        var (solution, block) =
            Solve(real, seed % 2 == 0 ? Formulation.TightMilp : Formulation.RobustLp, seed, exact: false);
        if (solution.Status == SolutionStatus.Infeasible && block.Formulation == Formulation.RobustLp)
            return;

        var schedule = block.Read(solution);
        double energy = schedule.InitialEnergy;
        for (int t = 0; t < schedule.Steps; t++)
        {
            // Losses and flow accrue over the step, so what they take is not held against a call at its start.
            double hours = real.Grid.Hours(t), flow = real.Options.EnergyFlow?[t] ?? 0;
            double kept = Math.Pow(1 - real.Plant.SelfDischargePerHour, hours);
            double[] offers = [.. real.Battery.Products.Select(product => schedule.Reserve(product.Name)[t])];
            double accrued = Math.Abs(flow) + ((1 - kept) * schedule.EnergyFloor);
            (energy, _, double excess) = real.Battery.Run((kept * energy) + flow, hours, schedule.NetPower[t], offers);
            Near.AtMost(accrued, excess, 1e-5);
        }
    }

    [SeededProperty(150)]
    public void RobustLpKeepsItsGuaranteeWithEveryService(int seed)
    {
        var (solution, block) = Solve(
            new Operation(seed, Kinds[seed % Kinds.Length], pinsEnd: false), Formulation.RobustLp, seed, exact: false);
        if (solution.Status != SolutionStatus.Infeasible)
            Assert.Null(block.Read(solution).Audit().Violation);
    }

    [SeededProperty(30)]
    public void BothApisHoldTheSameModel(int seed)
    {
        var real = new Operation(seed, Kinds[seed % Kinds.Length], pinsEnd: false);
        real.Options.Name = "plant";
        foreach (var formulation in Enum.GetValues<Formulation>())
        {
            var model = new Model();
            using var solver = Trade.SolverFor(formulation);
            real.Plant.During(real.Grid).Add(model, formulation, real.Options);
            real.Plant.During(real.Grid).Add(solver, formulation, real.Options);
            Assert.Equal(Lines(model.ExportToMpsString(false)), Lines(solver.ExportModelAsMpsFormat(false, false)));

            string[] names = [.. solver.variables().Select(variable => variable.Name()),
                .. solver.constraints().Select(row => row.Name())];
            Assert.Equal(names.Length, names.Distinct().Count());
        }

        static IEnumerable<string> Lines(string mps) => mps.Split('\n').SkipWhile(line => line != "ROWS");
    }

    private static (Solution Solution, ModelBlock Block) Solve(Operation real, Formulation formulation, int seed, bool exact)
    {
        var model = new Model();
        var block = real.AddTo(model, formulation);
        model.Maximize(Operation.Revenue(block, new Random(seed)));
        var options = Trade.Precise;
        return (exact ? BessSolver.SolveExact(model, [block], options) : BessSolver.Solve(model, options), block);
    }
}
