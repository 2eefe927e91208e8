using Google.OrTools.ModelBuilder;

namespace BessGen.Tests.Docs;

#region Reserves
[Bess(MaxEnergy = 20, MaxCharge = 10, MaxDischarge = 10, RoundTripEfficiency = 0.81, EndCondition = EndCondition.Cyclic)]
[Reserve("Fcr", ReserveDirection.Both, SustainMinutes = 15)]
[Reserve("Raise", ReserveDirection.Up, SustainMinutes = 60, Deployed = 0.1)]
[HullLp, Horizon("Day", 24)]
public partial class Provider;
#endregion

#region Ageing
[Bess(MaxEnergy = 8, InitialEnergy = 0, MaxCharge = 8, MaxDischarge = 8, RoundTripEfficiency = 1)]
[CycleAgeing(Exponent = 2, Segments = 8)]
[HullLp, Horizon("Day", 24)]
public partial class Cells;
#endregion

public class ServiceExamples
{
    [Fact]
    public void SellingAReserve()
    {
        var model = new Model();
        double[] fcrPrices = [.. Enumerable.Repeat(5.0, 24)];

        #region Offering
        var day = new Provider().Day.AddHullLp(model);
        model.Maximize(LinearExpr.WeightedSum(day.Fcr, fcrPrices));
        Schedule schedule = day.Read(BessSolver.SolveExact(model, [day]));
        IReadOnlyList<double> offered = schedule.Reserve("Fcr");
        #endregion

        Near.Equal(24 * 10, offered.Sum());
    }

    [Fact]
    public void PricingWear()
    {
        var model = new Model();
        double[] prices = [.. Enumerable.Range(0, 24).Select(t => t < 12 ? 10.0 : 50)];

        #region Wear
        var day = new Cells().Day.AddHullLp(model);
        var revenue = LinearExpr.WeightedSum(Enumerable.Range(0, 24).Select(day.NetPower), prices);
        model.Maximize(revenue - (40 * day.Wear()));
        #endregion

        // A depth δ earns 40·8·δ and wears 40·8·δ², so half a cycle's depth is best.
        var schedule = day.Read(BessSolver.SolveExact(model, [day]));
        Near.Equal([4, 2], [schedule.Energy.Max(), schedule.Wear]);
    }

    [Fact]
    public void ASharedInverter()
    {
        var model = new Model();
        var hour = new Battery { InitialEnergy = 10 }.Hours(1).AddHullLp(model);

        #region Exclusive
        var (outOf, into) = (model.NewNumVar(0, 5, "out"), model.NewNumVar(0, 5, "in"));
        model.Add(hour.NetPower(0) == (1 / 0.95 * outOf) - (0.95 * into));
        model.Maximize(-100 * (outOf - into));
        var solution = BessSolver.SolveExact(model, new SolveOptions { Exclusive = [new ExclusivePair(outOf, into)] });
        #endregion

        Near.Equal([0, 48.75], [solution.Objective, BessSolver.SolveExact(model, [hour]).Objective]);
    }

    [Fact]
    public void LinkingDays()
    {
        var model = new Model();
        var store = new Site("Store", MaxEnergy: 1000, MaxCharge: 1, MaxDischarge: 9) { MeasuredEnergy = 0 };
        double[][] prices = [[.. Enumerable.Repeat(0.0, 24)], [.. Enumerable.Repeat(50.0, 24)]];

        #region Linked
        int[] order = [0, 0, 0, 1, 0, 1];   // real day n runs the typical day order[n]
        var year = store.Over(TimeGrid.UniformHours(24, 1)).AddLinked(model, Formulation.HullLp, order);
        var revenues =
            order.Select(k => LinearExpr.WeightedSum(Enumerable.Range(0, 24).Select(year.Days[k].NetPower), prices[k]));
        model.Maximize(LinearExpr.Sum(revenues));
        Schedule schedule = year.Read(BessSolver.SolveExact(model, year.Days));
        #endregion

        Near.Equal(4 * 24 * 0.88, schedule.Discharge.Sum());
        Assert.True(schedule.Audit().IsRealizable);
    }
}
