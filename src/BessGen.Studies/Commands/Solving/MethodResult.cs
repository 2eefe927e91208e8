namespace BessGen.Studies.Commands;

/// <summary>One method's line in a comparison.</summary>
/// <param name="Method">The method.</param>
/// <param name="Outcome">What it gave, or null if it refused the problem.</param>
/// <param name="Seconds">The time to build and solve the model, or null if it did not run.</param>
/// <param name="Message">Why there is no solution or no proof that it is optimal, and which limits gave way.</param>
public sealed record MethodResult(Method Method, Outcome? Outcome, double? Seconds, string? Message)
{
    /// <summary>The outcome, if it has a solution.</summary>
    public Outcome? Solved => Outcome is { HasSolution: true } ? Outcome : null;

    /// <summary>The name of the outcome's status, or "Refused".</summary>
    public string Status => Outcome?.Status.ToString() ?? "Refused";
}
