using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace BessGen.Compiler.Tests.Generator;

/// <summary>The generated code as users read it. The equations themselves are tested by solving them, in BessGen.Tests.</summary>
public sealed partial class SnapshotTests
{
    private const string Example = $"MinEnergy = 0.7, InitialEnergy = 1.5, {Valid}";

    [Fact]
    public Task The_papers_formulations() => Snapshot($"""
        [Bess({Example}), ExactMilp, SimpLp, NaAlLp, RelaxLp, ExtnLp]
        [Horizon("Day", 24), Horizon("Intraday", 96, StepMinutes = 15)]
        public partial class Depot;
        """);

    [Fact]
    public Task The_further_formulations() => Snapshot($"[Bess({Example}), HullLp, TightMilp, RobustLp(NetEfficiency = 1, LimitNetPower = false)] public partial class Depot;");

    [Fact]
    public Task Parameters_from_members() => Snapshot("""
        namespace Grid;

        public partial class Region<T>
        {
            [Bess(RoundTripEfficiency = 0.88), ExtnLp]
            public partial record Site(string Name, double MaxEnergy, int MaxCharge, decimal MaxDischarge, [property: BessParameter("InitialEnergy")] double? Stored);
        }
        """);

    [Fact]
    public Task Losses_cycling_and_sizing() => Snapshot($"""
        [Bess({Valid}, SelfDischargePerHour = 0.001, EndCondition = EndCondition.Cyclic, MaxCyclesPerDay = 1.5,
              SizeEnergyFrom = 0, SizeChargeFrom = 0, SizeDischargeFrom = 0, DurationHours = 4)]
        [HullLp]
        public partial class Candidate;
        """);

    [Fact]
    public Task Limits_and_services() => Snapshot($"""
        [Bess({Valid}, MinStateOfCharge = 0.1, MaxRampPerHour = 0.5, ChargeTaperStart = 0.8, ChargeShareWhenFull = 0.2, DischargeTaperStart = 0.3)]
        [Reserve("Fcr", ReserveDirection.Both, SustainMinutes = 15), Reserve("Raise", ReserveDirection.Up, Deployed = 0.1)]
        [CycleAgeing(Exponent = 2, Segments = 8), TightMilp]
        public sealed partial class Depot;
        """);

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    private static async Task Snapshot(string source)
    {
        var project = new UserProject(source);
        (await Build.RunAsync(project)).AssertClean();

        await Verify(project.Driver().RunGenerators(project.Parse()))
            .UseDirectory("Snapshots")
            .ScrubLinesWithReplace(line => ToolVersion().Replace(line, "\"BessGen\", \"*\""));
    }

    [GeneratedRegex("\"BessGen\", \"[0-9.]+\"")]
    private static partial Regex ToolVersion();
}
