using Google.OrTools.ModelBuilder;

namespace BessGen.Tests;

/// <summary>These change the whole process's temporary folder, so nothing else may run beside them.</summary>
[CollectionDefinition(nameof(TemporaryFolderTests), DisableParallelization = true)]
[Collection(nameof(TemporaryFolderTests))]
public sealed class TemporaryFolderTests : IDisposable
{
    private static readonly string Variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";

    private readonly string? before = Environment.GetEnvironmentVariable(Variable);
    private readonly string missing = Path.Combine(Path.GetTempPath(), "no-such-folder-田中");
    private readonly Model model = new();

    public TemporaryFolderTests()
    {
        Environment.SetEnvironmentVariable(Variable, missing);
        model.Maximize(new Battery().Hours(1).AddHullLp(model).NetPower(0));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("scip")]
    [InlineData("pdlp")]
    public void NoneIsNeeded(string? solver) => Near.Equal(5, BessSolver.SolveExact(model, new() { Solver = solver }).Objective);

    [Fact]
    public void WhereOrToolsLeavesNoOtherWayTheFailureNamesIt()
    {
        var failure = Assert.Throws<IOException>(() => BessSolver.SolveExact(model, new() { Tuning = new(UseNative: false) }));
        Assert.Contains($"temporary folder {missing}", failure.Message, StringComparison.Ordinal);
    }

    public void Dispose() => Environment.SetEnvironmentVariable(Variable, before);
}
