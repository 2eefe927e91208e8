using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public partial class BlockTests
{
    [Fact]
    public void MembersAreReadAtEachAdd()
    {
        var site = new Site { Level = 1 };
        var horizon = site.Quarters;
        site.Level = 7;
        var block = horizon.AddHullLp(new Model());
        Assert.Equal((7, 0.9, 96, 0.25),
            (block.Parameters.InitialEnergy, block.Parameters.ChargeEfficiency, block.Steps, block.Grid.Hours(95)));
        Assert.Equal((96, 0.25), (Site.QuartersHorizon.StepCount, Site.QuartersHorizon.StepHours));
    }

    [Theory]
    [InlineData(1.2, 10, 5, 5, "BESS001: Battery: ChargeEfficiency is 1.2, but must be above 0 and at most 1")]
    [InlineData(1, 0, 0, 5, "BESS002: Battery: MaxEnergy is 0, but must be finite and above 0")]
    [InlineData(1, 10, 11, 5, "BESS003: Battery: InitialEnergy is 11, but must be at most MaxEnergy, 10; "
        + "StorageOptions.BestEffort lets a Start lie outside the limits")]
    [InlineData(1, 10, 5, -5, "BESS004: Battery: MaxCharge is -5, but must be finite and at least 0")]
    public void ABadMemberThrowsWithTheAnalyzersId(double efficiency, double capacity, double initial, double rating, string message)
    {
        var battery = new Battery { ChargeEfficiency = efficiency, MaxEnergy = capacity, InitialEnergy = initial, MaxCharge = rating };
        Assert.Equal(message, Assert.Throws<BessException>(() => battery.Hours(1).AddHullLp(new Model())).Message);
    }

    [Theory]
    [InlineData(Formulation.SimpLp)]
    public void AnUndeclaredFormulationIsRefused(Formulation formulation) =>
        Assert.Equal("BESS008", Assert.Throws<BessException>(() => new Site().Quarters.Add(new Model(), formulation)).Id);

    [Theory]
    [InlineData(-1)]
    [InlineData(24)]
    public void AStepOutsideTheHorizonIsNoOtherVariable(int step)
    {
        var block = new Example1().Day.AddHullLp(new Model());
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(() => block.Charge[step]);
        Assert.StartsWith("BESS102", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void ASizeThatIsNoVariableSaysHowToMakeItOne()
    {
        var refusal =
            Assert.Throws<InvalidOperationException>(() => new Example1().Day.AddHullLp(new Model()).EnergyCapacity);
        Assert.Contains("SizeEnergyFrom", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(TimeGrid.MaxSteps + 1, 1)]
    [InlineData(1, 0)]
    [InlineData(1, double.NaN)]
    public void ABadGridIsRefused(int steps, double hours) =>
        Assert.Equal("BESS005", Assert.Throws<BessException>(() => TimeGrid.UniformHours(steps, hours)).Id);

    [Fact]
    public void ASliceKeepsItsStepLengths()
    {
        var slice = TimeGrid.FromDurations(TimeSpan.FromMinutes(15), TimeSpan.FromHours(1), TimeSpan.FromHours(4)).Slice(1, 2);
        Assert.Equal((2, 1, 4, 5), (slice.Steps, slice.Hours(0), slice.Hours(1), slice.TotalHours));
    }

    [Bess(MaxEnergy = 10, MaxCharge = 5, MaxDischarge = 5, RoundTripEfficiency = 0.81), HullLp, Horizon("Quarters", 96, StepMinutes = 15)]
    private sealed partial class Site
    {
        [BessParameter(nameof(BessAttribute.InitialEnergy))]
        public int Level { get; set; }
    }

    [Fact]
    public void AddingAllocatesNothingForAStep()
    {
        var plant = new Complete
        {
            MinStateOfCharge = 0.1,
            SelfDischargePerHour = 1e-4,
            MaxRampPerHour = 2,
            ChargeTaperStart = 0.8,
            MaxCyclesPerDay = 1
        };
        Assert.InRange(Least(5010) - Least(10), -1000, 1000);

        // All models share one weak table, and whichever call fills it pays for a larger one.
        long Least(int steps) => Enumerable.Range(0, 4).Min(_ => Allocated(steps));

        long Allocated(int steps)
        {
            var (model, horizon) = (new Google.OrTools.ModelBuilder.Model(), plant.Hours(steps));
            long before = GC.GetAllocatedBytesForCurrentThread();
            horizon.Add(model, Formulation.HullLp);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
