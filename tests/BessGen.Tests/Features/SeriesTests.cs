using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

public class SeriesTests
{
    public static TheoryData<string> Names =>
        ["AvailableCharge", "AvailableDischarge", "MinEnergy", "MaxEnergy", "EnergyFlow", "SelfDischargePerHour"];

    [Theory]
    [MemberData(nameof(Names))]
    public void AWrongLengthIsRefusedByName(string name) =>
        Assert.Equal($"BESS013: Battery: {name} has 2 values, but the horizon has 3 steps", Refusal(name, [0, 0]).Message);

    [Theory]
    [MemberData(nameof(Names))]
    public void NaNIsRefusedByNameAndStep(string name) =>
        Assert.Equal($"BESS013: Battery: {name} is NaN at step 1, but must be finite", Refusal(name, [0, double.NaN, 0]).Message);

    [Theory]
    [InlineData("AvailableCharge", -1)]
    [InlineData("AvailableDischarge", -1)]
    [InlineData("MinEnergy", 11)]
    [InlineData("MaxEnergy", -1)]
    [InlineData("SelfDischargePerHour", 1)]
    public void AValueOutOfRangeIsRefusedByNameAndStep(string name, int value) =>
        Assert.StartsWith($"BESS013: Battery: {name} is {value} at step 2", Refusal(name, [0, 0, value]).Message, StringComparison.Ordinal);

    [Fact]
    public void LimitsThatCrossAreRefused() =>
        Assert.Equal("MinEnergy", Assert.Throws<BessException>(() =>
            new Battery().Hours(1).AddHullLp(new Model(), new() { MinEnergy = [6], MaxEnergy = [5] })).Parameter);

    [Fact]
    public void ASeriesIsCopiedAtAdd()
    {
        double[] available = [2];
        var model = new Model();
        var block = new Battery().Hours(1).AddHullLp(model, new() { AvailableDischarge = available });
        available[0] = 0;
        model.Maximize(block.Discharge[0]);
        Assert.True(block.Read(BessSolver.Solve(model)).Audit().IsRealizable);
    }

    private static BessException Refusal(string name, double[] series)
    {
        var options = new StorageOptions();
        typeof(StorageOptions).GetProperty(name)!.SetValue(options, series);
        return Assert.Throws<BessException>(() => new Battery().Hours(3).AddHullLp(new Model(), options));
    }
}
