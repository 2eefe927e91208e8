using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

[Bess(MaxEnergy = 100, InitialEnergy = 60, MaxCharge = 100, MaxDischarge = 100, RoundTripEfficiency = 1)]
[ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp, HullLp, TightMilp, RobustLp]
[CycleAgeing(Exponent = 2, Segments = 10)]
public partial class Tenths;

public class AgeingTests
{
    private static readonly Aged Quick = new() { MinEnergy = 2, MaxCharge = 8, MaxDischarge = 8 };

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void TheProfileOfXuWears43(Formulation formulation)
    {
        double[] energies = [10, 20, 30, 20, 30, 40, 50, 40, 30, 40, 30, 20, 10, 60];
        using var solver = Trade.SolverFor(formulation);
        var block = new Tenths().Over(TimeGrid.UniformHours(energies.Length, 1)).Add(solver, formulation);
        for (int t = 0; t < block.Steps; t++)
            solver.Add(block.Energy[t] == energies[t]);
        solver.Minimize(block.Wear());
        solver.SolveByItself();

        var schedule = block.Read();
        Near.Equal([43, 43], [solver.Objective().Value(), schedule.Wear]);
        Assert.Equal([(0.1, 1), (0.1, 1), (0.4, 1), (0.5, 0.5), (0.5, 0.5)],
            schedule.CycleDepths.Select(cycle => (Math.Round(cycle.Depth, 9), cycle.Count)));
    }

    [SeededProperty(200)]
    public void TheModelEqualsRainflowOnItsGridAndIsNeverLowerOffIt(int seed)
    {
        var random = new Random(seed);
        bool onGrid = random.Chance(0.6), cyclic = random.Chance(0.4);
        double[] energies =
            [.. random.Series(random.Next(2, 15), 2, 10).Select(energy => onGrid ? Math.Round(energy) : energy)];
        var plant = cyclic ? Quick with { EndCondition = EndCondition.Cyclic } : Quick with { InitialEnergy = energies[0] };

        var model = new Model();
        var block = Follow(model, plant, energies[1..], new());
        model.Minimize(block.Wear());
        var solution = BessSolver.Solve(model);
        double wear = block.Read(solution).Wear;
        Near.AtMost(solution.Objective, wear);
        if (onGrid)
            Near.Equal(wear, solution.Objective);
    }

    [Fact]
    public void ACyclicEndClosesEverySegment()
    {
        // From the middle down, up to the top and back is one full cycle.
        var model = new Model();
        var block = Follow(model, Quick with { EndCondition = EndCondition.Cyclic }, [2, 10, 6], new());
        model.Minimize(block.Wear());
        var solution = BessSolver.Solve(model);
        Near.Equal(8, solution.Objective);
        Assert.Equal([new Cycle(1, 1, 8)], block.Read(solution).CycleDepths);
    }

    [Fact]
    public void AChainedBlockTakesOverTheSplit()
    {
        // Two halves of one full discharge, which apart would wear 2 each.
        var model = new Model();
        var first = Follow(model, Quick, [6], new() { Start = 10 });
        var second = Follow(model, Quick, [2], new() { Start = first });
        model.Minimize(first.Wear() + second.Wear());
        Near.Equal(8, BessSolver.Solve(model).Objective);
    }

    [Theory]
    [InlineData(Formulation.SimpLp, true)]
    [InlineData(Formulation.HullLp, false)]
    public void ATightLpCannotBurnEnergyFreeOfWear(Formulation formulation, bool burns)
    {
        // Burning earns 0.19 for each unit charged, and would wear 0.9/8 at a price of 10.
        var model = new Model();
        var plant = Quick with { InitialEnergy = 6, FinalEnergy = 6, ChargeEfficiency = 0.9, DischargeEfficiency = 0.9 };
        var block = plant.Hours(1).Add(model, formulation);
        model.Maximize(block.Profit([-1]) - (10 * block.Wear()));
        Assert.Equal(burns, !block.Read(BessSolver.Solve(model)).Audit().IsExact);
    }

    [Fact]
    public void ABestEffortMayAgeFromOutsideItsRange()
    {
        var slow = Quick with { MaxCharge = 0.5, MaxDischarge = 1, MaxStateOfCharge = 0.6 };
        Near.Equal([1, 1.5, 2], Trade.Best(slow.Hours(3), Formulation.HullLp, [1, 1, 1],
            new() { BestEffort = true, Start = 0.5 }).Schedule.Energy);
        Near.Equal([8, 7, 6], Trade.Best(slow.Hours(3), Formulation.HullLp, [-1, -1, -1],
            new() { BestEffort = true, Start = 9 }).Schedule.Energy);
    }

    [Fact]
    public void WithoutACurveAScheduleWearsByDepthAndABlockHasNoWear()
    {
        Near.Equal(5, new Battery().Hours(3).ToSchedule([0, 1, 0], [3, 0, 2], [2, 3, 1]).Wear);
        var block = new Battery().Hours(1).AddHullLp(new Model());
        Assert.Contains(
            "[CycleAgeing]", Assert.Throws<InvalidOperationException>(block.Wear).Message, StringComparison.Ordinal);
    }

    private static ModelBlock Follow(Model model, Aged plant, double[] energies, StorageOptions options)
    {
        var block = plant.Hours(energies.Length).Add(model, Formulation.HullLp, options);
        for (int t = 0; t < block.Steps; t++)
            model.Add(block.Energy[t] == energies[t]);
        return block;
    }
}
