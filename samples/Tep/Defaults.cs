namespace Tep;

/// <summary>What <c>solve</c> does when it is told nothing else. A case file has its own steps.</summary>
internal static class Defaults
{
    /// <summary>What --formulation means when it is not given.</summary>
    public const string Formulations = "all";

    /// <summary>The steps in each typical day of the built-in case.</summary>
    public const int Steps = 24;

    /// <summary>The length of those steps.</summary>
    public const int StepMinutes = 60;
}
