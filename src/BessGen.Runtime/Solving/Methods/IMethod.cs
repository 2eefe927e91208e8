using BessGen.Solving.Models;

namespace BessGen.Solving.Methods;

/// <summary>One way to solve a model. It only makes claims, and the checks decide what they are worth.</summary>
internal interface IMethod
{
    string Name { get; }

    /// <summary>Why it does not apply to this model, or null if it does.</summary>
    string? Objection();

    /// <summary>Its best schedule and bound.</summary>
    /// <param name="known">What earlier methods proved.</param>
    Claim Solve(Standing known);
}
