using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>However a model is written, no answer is wrong, and nearly all are proven.</summary>
public class ScalingProperties
{
    private const int Sites = 40;

    [Fact]
    public void ASiteWhoseBuyingLooksLikeAPenaltyIsNotUnbounded() =>
        Assert.Equal(SolutionStatus.Optimal, SiteCheck.Run(995072193, Extras.Fleet | Extras.Spans, Ways.Variables | Ways.Rows, new() { Tuning = new(UseStructure: false) }).Status);

    [Theory]
    [InlineData(Ways.Variables)]
    [InlineData(Ways.Rows | Ways.Objective)]
    [InlineData(Ways.Limits)]
    [InlineData(Ways.Penalties)]
    [InlineData(Ways.Penalties | Ways.CostRow)]
    [InlineData(Ways.Penalties | Ways.CostRow | Ways.Limits)]
    [InlineData(Ways.All)]
    public void TheOptimumStaysWhereItIs(Ways ways)
    {
        int sites = Sites * SeededPropertyAttribute.Factor;
        Solution[] solutions = [.. Enumerable.Range(1000 * (int)ways, sites)
            .Select(seed => SiteCheck.Run(seed, Extras.All, ways, new() { Tuning = new(UseStructure: seed % 2 == 0) }))];
        Solution[] unproven = [.. solutions.Where(solution => !solution.IsProven())];
        Assert.True(unproven.Length <= 0.05 * sites, string.Join<Solution>('\n', unproven));
    }

    [SeededProperty(60)]
    public void ABatteryThatCannotMoveIsLeftIdle(int seed)
    {
        // It is full and cannot discharge, or empty and cannot charge. So only the generator earns, 5 in each step.
        var random = new Random(seed);
        int steps = random.Next(2, 9);
        bool isFull = random.Chance(0.5);
        double unit = Math.Pow(10, random.Next(-3, 8)), floor = random.Between(1, 9) * unit, top = floor + (20 * unit);
        var battery = new Battery
        {
            MinEnergy = floor,
            MaxEnergy = top,
            InitialEnergy = isFull ? top : floor,
            FinalEnergy = isFull ? top : floor,
            MaxCharge = isFull ? 9 * unit : 0,
            MaxDischarge = isFull ? 0 : 9 * unit,
            ChargeEfficiency = 0.8,
            DischargeEfficiency = 0.9,
        };
        var model = new Model();
        var block = battery.Hours(steps).Add(model, random.GetItems(Sets.Chain, 1)[0]);
        var profit = block.Profit(random.Series(steps, -120, 120));
        for (int t = 0; t < steps; t++)
        {
            var running = model.NewBoolVar("");
            model.AddLinearConstraint(block.NetPower(t) + (6 * unit * running), -8 * unit, 8 * unit);
            profit += 5 * unit * running;
        }

        model.Maximize(profit);
        var solution = BessSolver.SolveExact(model, new() { Tuning = new(UseStructure: false) });
        Assert.True(solution.Status == SolutionStatus.Optimal, solution.ToString());
        Near.Equal(5 * unit * steps, solution.Objective, scale: 0);
        Assert.All(block.Read(solution).NetPower, power => Assert.Equal(0, power));
    }
}
