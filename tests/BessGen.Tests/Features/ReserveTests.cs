using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

[Bess(MaxEnergy = 20, InitialEnergy = 2, MaxCharge = 10, MaxDischarge = 10, RoundTripEfficiency = 0.81)]
[ExactMilp, HullLp, TightMilp, Horizon("Hour", 1)]
[Reserve("Raise", ReserveDirection.Up, SustainMinutes = 30)]
public partial class Swinger;

[Bess(MaxEnergy = 20, InitialEnergy = 4, MaxCharge = 10, MaxDischarge = 10, RoundTripEfficiency = 0.81)]
[SimpLp, ExtnLp, Reserve("Lower", ReserveDirection.Down)]
public partial class FullerSwinger : Swinger;

public class ReserveTests
{
    [Fact]
    public void AChargingBatteryMayOfferToSwingIntoDischarge()
    {
        // It stops charging 10, and its 2 deliver 2·0.9/0.5 for half an hour.
        var model = new Model();
        var hour = new Swinger().Hour.AddHullLp(model);
        model.Maximize(hour.Raise[0]);
        var schedule = hour.Read(BessSolver.SolveExact(model, [hour]));
        Near.Equal([10, 13.6], [schedule.Charge[0], schedule.Reserve("Raise")[0]]);

        using var solver = Trade.SolverFor(Formulation.ExactMilp);
        var exact = new Swinger().Hour.AddExactMilp(solver);
        solver.Maximize(exact.Raise[0]);
        solver.SolveByItself();
        Near.Equal([13.6, 1], [exact.Read().Reserve("Raise")[0], exact.IsCharging[0].SolutionValue()]);
        Assert.Same(exact.Raise[0], exact.Reserve("Raise")[0]);
    }

    [Fact]
    public void TheMemberIsThereWhateverTheFormulationAndOnTypicalDays()
    {
        var model = new Model();
        var hour = new Swinger().Hour;
        var chosen = hour.Add(model, Formulation.TightMilp);
        var year = hour.AddLinked(model, Formulation.HullLp, [0]);
        model.Maximize(chosen.Raise[0] + year.Days[0].Raise[0]);
        Near.Equal(2 * 13.6, BessSolver.Solve(model).Objective);

        using var solver = Trade.SolverFor(Formulation.HullLp);
        Assert.Single(hour.AddLinked(solver, Formulation.HullLp, [0]).Days[0].Raise);
    }

    [Fact]
    public void ADerivedDeviceKeepsItsBasesMembersAndAddsItsOwn()
    {
        Swinger held = new FullerSwinger();
        var model = new Model();
        var hour = held.Hour.AddTightMilp(model);
        model.Maximize(hour.Raise[0]);
        Near.Equal(17.2, BessSolver.Solve(model).Objective);
        Assert.Equal(["Lower", "Raise"], hour.Reserves.Select(product => product.Name));
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void NoTwoProductsCountOnTheSameEnergy(Formulation formulation)
    {
        // 1 of energy backs 1 of Raise for an hour or 4 of Fcr for a quarter, and not both.
        var model = new Model();
        var block = new Stacked { InitialEnergy = 1 }.Hours(1).Add(model, formulation);
        model.Add(block.Charge[0] + block.Discharge[0] == 0);
        model.Maximize((3 * block.Reserve("Raise")[0]) + block.Reserve("Fcr")[0]);
        Near.Equal(4, BessSolver.Solve(model).Objective);
    }

    [Theory]
    [MemberData(nameof(Sets.All), MemberType = typeof(Sets))]
    public void ADeployedOfferDrainsTheStoreAndCountsAsThroughput(Formulation formulation)
    {
        // An offer of 2 is called for a fifth of the hour, which takes 0.4/0.8.
        using var solver = Trade.SolverFor(formulation);
        var block = new Called { DischargeEfficiency = 0.8 }.Hours(1).Add(solver, formulation, new() { MaxCycles = 0.05 });
        solver.Add(block.Charge[0] + block.Discharge[0] + block.Reserve("Lower")[0] + block.Reserve("Fast")[0] == 0);
        var throughput = solver.MakeNumVar(0, 9, "");
        solver.Add(throughput == block.Throughput());
        solver.Maximize(block.Reserve("Raise")[0]);
        solver.SolveByItself();
        var schedule = block.Read();
        Near.Equal([2, 4.5, 0.5, 0.5],
            [schedule.Reserve("Raise")[0], schedule.Energy[0], schedule.Throughput, throughput.SolutionValue()]);
    }

    [Theory]
    [InlineData(Formulation.RelaxLp, 10)]
    [InlineData(Formulation.HullLp, 5)]
    public void ATightLpCannotOfferPowerThatItRunsInACircle(Formulation formulation, double most)
    {
        var model = new Model();
        var block = new Stacked().Hours(1).Add(model, formulation);
        model.Maximize(block.Reserve("Fcr")[0] + block.Charge[0] + block.Discharge[0]);
        Near.Equal(most, BessSolver.Solve(model).Objective);
    }

    [Theory]
    [InlineData(Formulation.ExactMilp)]
    [InlineData(Formulation.TightMilp)]
    public void AnOfferInTheFirstStepKeepsToTheSeries(Formulation formulation)
    {
        // At a limit of 5 it can only back off, by its rating of 5. Any energy clear of the limit is as much less to move.
        var half = new Stacked { InitialEnergy = 5 };
        foreach (var (name, limited) in AtFive())
        {
            Near.Equal(5, Most(name, model => half.Hours(2).Add(model, formulation, limited)));
            Near.Equal(5, Most(name, model =>
                new Stacked { EndCondition = EndCondition.Cyclic }.Hours(2).Add(model, formulation, limited)));
            Near.Equal(5, Most(name, model =>
            {
                var options = new StorageOptions { MinEnergy = limited.MinEnergy, MaxEnergy = limited.MaxEnergy };
                options.Start = half.Hours(2).Add(model, formulation, limited);
                return half.Hours(2).Add(model, formulation, options);
            }));
        }

        static double Most(string name, Func<Model, ModelBlock> add)
        {
            var model = new Model();
            var block = add(model);
            model.Maximize(block.Reserve(name)[0]);
            var solution = BessSolver.Solve(model);
            Assert.Null(block.Read(solution).Audit().Violation);
            return solution.Objective;
        }
    }

    [Theory]
    [InlineData(new[] { 1 }, 5, 5)]
    [InlineData(new[] { 1, 1 }, 5, 5)]
    [InlineData(new[] { 0, 1 }, 10, 7.5)]
    [InlineData(new[] { 0, 1, 1 }, 5, 5)]
    public void AnOfferAtTheStartOfARealDayKeepsToTheDayBefore(int[] order, double raise, double lower)
    {
        // Only day 1 has the limit. After day 0 the other half of the range backs 5 for an hour, or 2.5 for two.
        foreach (var ((name, limited), most) in AtFive().Zip([raise, lower]))
        {
            var model = new Model();
            var year = new Stacked { InitialEnergy = 5 }.Hours(2)
                .AddLinked(model, Formulation.HullLp, order, days: [null, limited]);
            model.Maximize(year.Days[1].Reserve(name)[0]);
            var solution = BessSolver.SolveExact(model, year.Days);
            Near.Equal(most, solution.Objective);
            Assert.Null(year.Read(solution).Audit().Violation);
        }
    }

    [Fact]
    public void TheAuditHoldsAnOfferInTheFirstStepToTheSeries()
    {
        // It charges 2 from its floor of 5, so the third unit offered has no energy behind it when the hour begins.
        var offers = new Dictionary<string, IReadOnlyList<double>> { ["Raise"] = [3] };
        var schedule = new Stacked { InitialEnergy = 5 }.Hours(1).ToSchedule([2], [0], [7], new() { MinEnergy = [5] }, offers);
        Assert.StartsWith("at step 0 the energy left by a call of the upward reserve is 4,", schedule.Audit().Violation);
    }

    [Fact]
    public void TheAuditCallsEveryOffer()
    {
        // From 3 it discharges 1, with ratings of 5 and a capacity of 10.
        Assert.Null(Violation("Raise", 2));
        Assert.Null(Violation("Lower", 4.5));
        Assert.StartsWith("at step 0 the energy left by a call of the upward reserve is -0.5", Violation("Raise", 2.5));
        Assert.StartsWith("at step 0 the upward reserve is 4.5, 0.5 above", Violation("Fcr", 4.5));
        Assert.StartsWith("at step 0 the energy reached by a call of the downward reserve is 11", Violation("Lower", 5));
        Assert.StartsWith("at step 0 the downward reserve is 7, 1 above", Violation("Lower", 7));
        Assert.StartsWith("at step 0 the offer of Fcr is -1", Violation("Fcr", -1));

        static string? Violation(string name, double offer) => new Stacked { InitialEnergy = 3 }.Hours(1)
            .ToSchedule([0], [1], [2], null,
            new Dictionary<string, IReadOnlyList<double>> { [name] = [offer] }).Audit().Violation;
    }

    [Fact]
    public void TheAuditFindsAnOfferThatRestsOnChargingAndDischargingAtOnce()
    {
        var model = new Model();
        var block = new Stacked { InitialEnergy = 0, FinalEnergy = 0 }.Hours(1).Add(model, Formulation.SimpLp);
        model.Maximize(block.Reserve("Raise")[0]);
        Assert.Contains(
            "upward reserve is -5", block.Read(BessSolver.Solve(model)).Audit().Violation, StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnknownNameIsRefusedWithTheKnownOnes()
    {
        var block = new Stacked().Hours(1).Add(new Model(), Formulation.HullLp);
        Assert.Contains("it has Raise, Fcr, Lower", Assert.Throws<ArgumentException>(() => block.Reserve("fcr")).Message,
            StringComparison.Ordinal);
        var plain = new Battery().Hours(1).ToSchedule([0], [0], [5]);
        Assert.Contains(
            "[Reserve]", Assert.Throws<ArgumentException>(() => plain.Reserve("Fcr")).Message, StringComparison.Ordinal);
    }

    /// <summary>A reserve each way, with two steps of a limit of 5 that stands in its way.</summary>
    private static (string Reserve, StorageOptions Limited)[] AtFive() =>
        [("Raise", new() { MinEnergy = [5, 5] }), ("Lower", new() { MaxEnergy = [5, 5] })];
}
