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
}
