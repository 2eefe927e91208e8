using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public class ChainingTests
{
    private static readonly Battery Lossy =
        new() { InitialEnergy = 4, ChargeEfficiency = 0.8, DischargeEfficiency = 0.9, SelfDischargePerHour = 0.05 };

    [Theory]
    [MemberData(nameof(Sets.AllButRobust), MemberType = typeof(Sets))]
    public void TwoChainedResolutionsEqualOneGrid(Formulation formulation)
    {
        double whole = Trade.Best(Lossy.Over(TimeGrid.FromHours([0.25, 0.25, 2, 2])), formulation, [-30, -20, -10, 50]).Profit;

        using var solver = Trade.SolverFor(formulation);
        var fine = Lossy.Over(TimeGrid.UniformHours(2, 0.25)).Add(solver, formulation);
        var coarse = Lossy.Over(TimeGrid.UniformHours(2, 2)).Add(solver, formulation, new() { Start = fine });
        solver.Maximize(fine.Profit([-30, -20]) + coarse.Profit([-10, 50]));
        solver.SolveByItself();
        Near.Equal(whole, solver.Objective().Value());
        Near.Equal(fine.Read().Energy[^1], coarse.Read().InitialEnergy);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void AStartVariableIsHeldWithinTheRange(Formulation formulation)
    {
        var model = new Model();
        var start = model.NewNumVar(-100, 100, "start");
        var block = new Battery().Hours(3).Add(model, formulation, new() { Start = start });
        model.Maximize(block.Profit([2, 2, 2]) - start);
        var solution = BessSolver.Solve(model);
        Near.Equal([10, 10, 10], [solution.Objective, solution.Value(start), block.Read(solution).InitialEnergy]);

        using var solver = Trade.SolverFor(formulation);
        var own = solver.MakeNumVar(0, 3, "start");
        solver.Maximize(new Battery().Hours(3).Add(solver, formulation, new() { Start = own }).Profit([2, 2, 2]));
        solver.SolveByItself();
        Near.Equal(6, solver.Objective().Value());
    }

    [Fact]
    public void AStartNumberForgivesRoundingAndNothingMore()
    {
        Assert.Equal(10, Trade.Best(Lossy.Hours(1), Formulation.HullLp, [1], new() { Start = 10 + 1e-9 }).Schedule.InitialEnergy);
        foreach (double start in new[] { 10.01, -0.01, double.NaN })
            Assert.Equal("BESS003", Assert.Throws<BessException>(() => Lossy.Hours(1).AddHullLp(new Model(), new() { Start = start })).Id);
    }

    [Fact]
    public void TypicalDaysShareOneSize()
    {
        // A unit of capacity earns 3 on each of two days and costs 5, so it pays only if built once.
        var battery = new Battery { InitialEnergy = 0, SizeEnergyFrom = 0 };
        using var solver = Trade.SolverFor(Formulation.HullLp);
        var first = battery.Hours(2).AddHullLp(solver);
        var second = battery.Hours(2).AddHullLp(solver, new() { SameSizeAs = first });
        var third = battery.Hours(2).AddHullLp(solver, new() { Start = second });
        solver.Maximize(first.Profit([0, 3]) + second.Profit([0, 3]) - (2 * first.EnergyCapacity) - (3 * third.EnergyCapacity));
        solver.SolveByItself();
        Near.Equal([5, 5, 5], [solver.Objective().Value(), second.Read().EnergyCapacity, third.Read().EnergyCapacity]);
    }

    [Fact]
    public void LinksThatCannotHoldAreRefusedBeforeAnythingIsAdded()
    {
        var (model, other) = (new Model(), new Model());
        var robust = Lossy.Hours(1).AddRobustLp(model);
        var sized = (Lossy with { SizeEnergyFrom = 5 }).Hours(1).AddHullLp(model);
        using var solver = Trade.SolverFor(Formulation.HullLp);
        int variables = model.VariablesCount(), rows = model.ConstraintsCount();

        Refused(Lossy, new() { Start = robust }, "knows only a range");
        Refused(Lossy, new() { Start = Lossy.Hours(1).AddHullLp(other) }, "block of another model");
        Refused(Lossy, new() { Start = other.NewNumVar(0, 1, "x") }, "variable of another model");
        Refused(Lossy, new() { Start = solver.MakeNumVar(0, 1, "x") }, "variable of another model");
        Refused(Lossy, new() { SameSizeAs = sized }, "none of this battery's sizes");
        Refused(Lossy with { SizeEnergyFrom = 6 }, new() { Start = sized }, "size ranges differ");
        Assert.Equal((variables, rows), (model.VariablesCount(), model.ConstraintsCount()));

        void Refused(Battery battery, StorageOptions options, string words) =>
            Assert.Contains(
                words, Assert.Throws<BessException>(() => battery.Hours(1).AddHullLp(model, options)).Message,
                StringComparison.Ordinal);
    }
}
