using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>Each feature on a lossless battery of 10 with ratings of 5, where the optimum can be seen by eye.</summary>
public partial class FeatureTests
{
    private static readonly Battery Half = new() { InitialEnergy = 5 };

    [Theory]
    [MemberData(nameof(Sets.AllButRobust), MemberType = typeof(Sets))]
    public void FinalEnergyIsMetExactly(Formulation formulation) =>
        Near.Equal([10, 7], Trade.Best((Half with { FinalEnergy = 7 }).Hours(2), formulation, [-2, -1]).Schedule.Energy);

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void AtLeastInitialMayEndHigher(Formulation formulation)
    {
        var horizon = (Half with { EndCondition = EndCondition.AtLeastInitial }).Hours(2);
        Near.Equal([0, 5], Trade.Best(horizon, formulation, [2, 1]).Schedule.Energy);
        Near.Equal([5, 10], Trade.Best(horizon, formulation, [-1, -2]).Schedule.Energy);
    }

    [Theory]
    [MemberData(nameof(Sets.AllButRobust), MemberType = typeof(Sets))]
    public void ACyclicEndChoosesItsStart(Formulation formulation)
    {
        var (profit, schedule) = Trade.Best(new Battery { EndCondition = EndCondition.Cyclic }.Hours(4), formulation, [9, 9, 1, 1]);
        Near.Equal([80, 10, 10], [profit, schedule.InitialEnergy, schedule.Energy[^1]]);
    }

    [Fact]
    public void RobustLpRefusesAnEndItCannotGuarantee()
    {
        foreach (var battery in new[] { Half with { FinalEnergy = 5 }, new Battery { EndCondition = EndCondition.Cyclic } })
            Assert.Equal("BESS011", Assert.Throws<BessException>(() => battery.Hours(2).AddRobustLp(new Model())).Id);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void AnEvChargesForItsTripWhileItIsHome(Formulation formulation)
    {
        // It is away in the cheapest hour, uses 8 there, and must come back with 1.
        var options = new StorageOptions
        {
            AvailableCharge = [3, 99, 0],
            AvailableDischarge = [0, 0, 0],
            EnergyFlow = [0, 0, -8],
            MinEnergy = [0, 0, 1],
        };
        Near.Equal([8, 9, 1], Trade.Best(Half.Hours(3), formulation, [2, 3, 1], options).Schedule.Energy);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void InflowBeyondTheStoreAndTheRatingSpills(Formulation formulation)
    {
        // 5 + 20 arrive: 5 are sold, 10 kept for the next two hours, and 10 let go.
        var (profit, schedule) = Trade.Best(Half.Hours(3), formulation, [1, 1, 1], new() { EnergyFlow = [20, 0, 0] });
        Near.Equal([15, 10], [profit, schedule.Spill[0]]);
        Assert.True(schedule.Audit().IsRealizable);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void TheCycleCapCountsDaysAndTheUsableRange(Formulation formulation)
    {
        // 3 cycles a day are half a cycle in 4 hours, or 4 of a range of 8. Half of that reaches the grid.
        var battery = new Battery { MinEnergy = 2, InitialEnergy = 10, DischargeEfficiency = 0.5, MaxCyclesPerDay = 3 };
        var (profit, schedule) = Trade.Best(battery.Over(TimeGrid.UniformHours(2, 2)), formulation, [1, 1]);
        Near.Equal([2, 4, 0.5], [profit, schedule.Throughput, schedule.Cycles]);
    }

    [Fact]
    public void ThroughputPricesWearOnBothApis()
    {
        // A unit from the store sells for 0.5 × 30 or 0.5 × 10, and wears 6: only the first half hour pays.
        var horizon = (Half with { InitialEnergy = 10, DischargeEfficiency = 0.5 }).Over(TimeGrid.UniformHours(2, 0.5));
        var model = new Model();
        var block = horizon.AddHullLp(model);
        model.Maximize(block.Profit([30, 10]) - (6 * block.Throughput()));
        Near.Equal(45, BessSolver.Solve(model).Objective);

        using var solver = Trade.SolverFor(Formulation.HullLp);
        var other = horizon.AddHullLp(solver);
        solver.Maximize(other.Profit([30, 10]) - (6 * other.Throughput()));
        solver.SolveByItself();
        Near.Equal(45, solver.Objective().Value());
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void ADurationTiesTheSizesAndTheStartIsHalfFull(Formulation formulation)
    {
        // To deliver 3 for an hour a 4-hour battery needs a capacity of 12, of which it starts with 6.
        var model = new Model();
        var block = new Sized().Hour.Add(model, formulation);
        model.Add(block.NetPower(0) == 3);
        model.Minimize(block.EnergyCapacity);
        var schedule = block.Read(BessSolver.Solve(model));
        Near.Equal([12, 3, 3, 6, 3],
            [schedule.EnergyCapacity, schedule.ChargeRating, schedule.DischargeRating,
                schedule.InitialEnergy, schedule.Energy[0]]);
    }

    [Fact]
    public void ConstantsAndMembersGiveTheSameRows()
    {
        var members = new Battery
        {
            MinEnergy = 1,
            MaxEnergy = 40,
            ChargeEfficiency = 0.5,
            DischargeEfficiency = 0.5,
            SelfDischargePerHour = 0.01,
            EndCondition = EndCondition.Cyclic,
            MaxCyclesPerDay = 1.5,
            SizeEnergyFrom = 2,
            SizeChargeFrom = 0,
            SizeDischargeFrom = 1,
            DurationHours = 4,
        };
        var plain = new Battery
        {
            MinEnergy = 0.7,
            MaxEnergy = 2,
            InitialEnergy = 1.5,
            MaxCharge = 0.8,
            MaxDischarge = 1,
            ChargeEfficiency = 0.85,
            DischargeEfficiency = 0.9,
        };
        Assert.All(new Everything().Day.Formulations, formulation =>
            Assert.Equal(Rows(new Everything().Day, formulation), Rows(members.Hours(24), formulation)));
        Assert.All(plain.Hours(24).Formulations, formulation =>
            Assert.Equal(Rows(new Example1().Day, formulation), Rows(plain.Hours(24), formulation)));

        static string Rows(StorageHorizon horizon, Formulation formulation)
        {
            var model = new Model();
            horizon.Add(model, formulation, new() { Name = "b" });
            return model.ExportToLpString(false);
        }
    }

    [Theory]
    [InlineData(Formulation.ExactMilp, 5, 4)]
    [InlineData(Formulation.SimpLp, 3, 1)]
    [InlineData(Formulation.NaAlLp, 3, 3)]
    [InlineData(Formulation.RelaxLp, 5, 4)]
    [InlineData(Formulation.ExtnLp, 3, 4)]
    [InlineData(Formulation.HullLp, 3, 4)]
    [InlineData(Formulation.TightMilp, 4, 5)]
    [InlineData(Formulation.RobustLp, 4, 3)]
    public void APlainDevicePaysNothingForFeatures(Formulation formulation, int variables, int rows)
    {
        var model = new Model();
        Half.Hours(24).Add(model, formulation);
        Assert.Equal((24 * variables, 24 * rows), (model.VariablesCount(), model.ConstraintsCount()));
    }

    [Bess(MaxEnergy = 100, MaxCharge = 50, MaxDischarge = 50, RoundTripEfficiency = 1,
          SizeEnergyFrom = 0, SizeChargeFrom = 0, SizeDischargeFrom = 0, DurationHours = 4)]
    [ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp, HullLp, TightMilp, RobustLp, Horizon("Hour", 1)]
    private sealed partial class Sized;

    [Bess(MinEnergy = 1, MaxEnergy = 40, MaxCharge = 5, MaxDischarge = 5, RoundTripEfficiency = 0.25,
          SelfDischargePerHour = 0.01, EndCondition = EndCondition.Cyclic,
          MaxCyclesPerDay = 1.5, SizeEnergyFrom = 2, SizeChargeFrom = 0, SizeDischargeFrom = 1, DurationHours = 4)]
    [ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp, HullLp, TightMilp, Horizon("Day", 24)]
    private sealed partial class Everything;
}
