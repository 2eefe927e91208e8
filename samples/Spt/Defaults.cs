namespace Spt;

/// <summary>What the program does when the command line does not say.</summary>
internal static class Defaults
{
    /// <summary>The formulations to compare, as --formulation takes them.</summary>
    public const string Formulations = "all";

    /// <summary>The horizon of the built-in instance.</summary>
    public const int Steps = 24;

    /// <summary>The length of a step in the built-in instance, and in a file without timestamps.</summary>
    public const int StepMinutes = 60;
}
