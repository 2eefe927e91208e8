using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>A start, target or limit that is off by rounding is moved onto its limit, and no other is.</summary>
public class RoundingTests
{
    private static readonly Plant Pack = new() { MinEnergy = 0.7, MaxEnergy = 7 };

    public static TheoryData<double> NearTheFloor => [7f / 10, 0.7 - 1e-16, 0.7 - 1e-7];

    [Theory]
    [MemberData(nameof(NearTheFloor))]
    public void EveryWayToStateAnEnergyForgivesIt(double energy)
    {
        Assert.Equal(0.7, Read(Pack with { InitialEnergy = energy }).InitialEnergy);
        Assert.Equal(0.7, Read(Pack, new() { Start = energy }).InitialEnergy);
        Assert.Equal(0.7, Read(Pack with { InitialStateOfCharge = energy / 7 }).InitialEnergy, 1e-15);
        Assert.Equal(0.7, Read(Pack with { FinalEnergy = energy }).Energy[0], 1e-12);
        Assert.Equal(0.7, Read(Pack, new() { MaxEnergy = [energy] }).Energy[0], 1e-12);
        Assert.Equal(energy,
            Read(Pack with { MinEnergy = null }, new() { MinEnergy = [0.7], MaxEnergy = [energy] }).Energy[0], 1e-12);
        Assert.Equal(energy, Read(Pack with { MaxEnergy = energy }).Energy[0], 1e-12);
        Assert.Equal(energy, Read(new Plant { MaxEnergy = energy, SizeEnergyFrom = 0.7 }).EnergyCapacity, 1e-12);
    }

    [Fact]
    public void ASolversOwnOutputServesAsTheNextStart()
    {
        var random = new Random(1);
        var home = new Plant
        {
            MinEnergy = 1350,
            MaxEnergy = 13500,
            InitialEnergy = 5000,
            MaxCharge = 5000,
            MaxDischarge = 5000,
            ChargeEfficiency = 0.93,
            DischargeEfficiency = 0.97,
            SelfDischargePerHour = 1e-4,
        };
        for (int window = 0; window < 150; window++)
        {
            var schedule = Trade.Best(home.Hours(24), Formulation.HullLp, random.Series(24, -20, 80)).Schedule;
            Assert.InRange(schedule.InitialEnergy, 1350, 13500);
            home = home with { InitialEnergy = schedule.Energy[11] };
        }
    }

    [Fact]
    public void ATargetMissedByRoundingIsMetAsNearlyAsItCanBe()
    {
        var model = new Model();
        var plant = new Plant { MaxEnergy = 1e4, InitialEnergy = 0, MaxCharge = 5000, FinalEnergy = 5000.002 };
        var block = plant.Hours(1).Add(model, Formulation.HullLp);
        var solver = new Solver("glop");
        Assert.Equal(SolveStatus.OPTIMAL, solver.Solve(model));
        Assert.Equal(5000, block.Read(solver).Energy[0], 1e-9);
        Assert.Empty(block.Shortfalls);
    }

    [Fact]
    public void AnEmptyStoreMayPassOnATripThatItChargesFor()
    {
        var empty = new Plant { InitialEnergy = 0, MaxCharge = 0.3 };
        Assert.Equal(0, Read(empty, new() { EnergyFlow = [-(0.1 + 0.2)] }).Energy[0], 1e-12);
    }

    [Fact]
    public void ALimitThatIsItselfRoundingIsMetByAnEmptyStore()
    {
        var empty = new Plant { InitialEnergy = 0, MaxCharge = 0 };
        Assert.Equal(0, Read(empty with { FinalEnergy = 1e-13 }).Energy[0], 1e-12);
        Assert.Equal(0, Read(empty, new() { MinEnergy = [1e-13], MaxEnergy = [0] }).Energy[0], 1e-12);
    }

#pragma warning disable BESS001, BESS003 // The words at run time are under test.
    [Fact]
    public void AMessageShowsTheDifference()
    {
        var plant = new Plant { MaxEnergy = 100_001, InitialEnergy = 0, MaxCharge = 100_000.1, FinalEnergy = 100_000.4 };
        Assert.Contains(
            "FinalEnergy, 100000.4, but can be at most 100000.1: 0.3 short", Refusal(plant), StringComparison.Ordinal);
        Assert.Contains("is 1.0000000000000002, but", Refusal(Pack with { ChargeEfficiency = Math.BitIncrement(1) }),
            StringComparison.Ordinal);
        Assert.Contains("is 0.69999, but must be at least MinEnergy, 0.7", Refusal(Pack with { InitialEnergy = 0.69999 }),
            StringComparison.Ordinal);
    }
#pragma warning restore BESS001, BESS003

    [Theory]
    [InlineData(0.7, 0.69)]
    [InlineData(0, -0.1)]
    public void ACapacityThatStandsForNoLimitForgivesNoMore(double floor, double start) =>
        Assert.StartsWith("BESS003", Refusal(new Plant { MinEnergy = floor, MaxEnergy = 1e15, InitialEnergy = start }),
            StringComparison.Ordinal);

    private static Schedule Read(Plant plant, StorageOptions? options = null) =>
        Trade.Best(plant.Hours(1), Formulation.HullLp, [1], options).Schedule;

    private static string Refusal(Plant plant) => Assert.ThrowsAny<BessException>(() => Read(plant)).Message;
}
