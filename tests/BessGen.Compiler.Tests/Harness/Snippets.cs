namespace BessGen.Compiler.Tests.Harness;

/// <summary>Valid pieces of user code, for tests that are about something else.</summary>
internal static class Snippets
{
    public const string Energy = "MaxEnergy = 2";
    public const string Ratings = "MaxCharge = 0.8, MaxDischarge = 1";
    public const string Efficiencies = "ChargeEfficiency = 0.85, DischargeEfficiency = 0.9";
    public const string Valid = $"{Energy}, {Ratings}, {Efficiencies}";

    /// <summary>The attributes of a valid device.</summary>
    public const string Device = $"""[Bess({Valid}), ExtnLp, Horizon("Day", 24)]""";

    public const string Depot = $"""[Bess({Valid}), ExactMilp, TightMilp, RelaxLp, ExtnLp, Horizon("Day", 24), Horizon("Intraday", 96, StepMinutes = 15)] partial class Depot;""";

    public static string InMethod(string statements, string parameters = "") => $"static class Use {{ static void Run({parameters}) {{ {statements} }} }}";
}
