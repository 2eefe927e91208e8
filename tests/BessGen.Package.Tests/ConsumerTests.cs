namespace BessGen.Package.Tests;

/// <summary>A new console project outside the checkout, built by the SDK's own compiler.</summary>
[Collection(PackedFeed.Collection)]
public sealed class ConsumerTests(PackedFeed feed)
{
    public static string Program { get; } = File.ReadAllText(Path.Combine(Folders.Repo, "tests", "BessGen.Package.Tests", "Consumer", "Program.cs"));

    [Fact]
    public async Task It_restores_builds_and_solves_and_a_bad_efficiency_stops_it()
    {
        string folder = feed.NewFolder("consumer"), program = Path.Combine(folder, "Program.cs");
        File.WriteAllText(program, Program);
        File.WriteAllText(Path.Combine(folder, "Consumer.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net{Environment.Version.ToString(2)}</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="BessGen" Version="{feed.Version}" />
              </ItemGroup>
            </Project>
            """);

        // An hour at 1 MW stores 0.85 MWh, of which 0.85 × 0.9 comes back.
        var solved = (await feed.DotnetAsync(folder, "run")).EnsureSuccess();
        Assert.Equal("Sold 765 kW; realizable: True", solved.Output.Trim());

        File.WriteAllText(program, Program.Replace("ChargeEfficiency = 0.85", "ChargeEfficiency = 1.2", StringComparison.Ordinal));
        const string Words = "ChargeEfficiency is 1.2, but must be above 0 and at most 1";
        var refused = await feed.DotnetAsync(folder, "build", "--no-restore");
        Assert.NotEqual(0, refused.ExitCode);
        Assert.Contains($"error BESS001: {Words}", refused.Output, StringComparison.Ordinal);
        Assert.Contains(" 1 Error(s)", refused.Output, StringComparison.Ordinal);

        // Switching the rule off lets it build, and the run-time check takes over.
        File.WriteAllText(Path.Combine(folder, ".editorconfig"), "[*.cs]\ndotnet_diagnostic.BESS001.severity = none\n");
        var thrown = await feed.DotnetAsync(folder, "run", "--no-restore");
        Assert.NotEqual(0, thrown.ExitCode);
        Assert.Contains($"BESS001: Depot: {Words}", thrown.Error, StringComparison.Ordinal);
    }
}
