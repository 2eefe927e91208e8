using BessGen.Solving.Models;

namespace BessGen.Solving.Engines;

/// <summary>A solver that holds one problem, and can solve it again after bounds change.</summary>
internal interface IEngine : IDisposable
{
    /// <summary>Whether a solve after a small change costs little.</summary>
    bool IsWarm { get; }

    void SetUpper(int column, double upper);

    /// <summary>Adds the row Σ terms ≥ lower, which must cut off no real solution. An engine may leave it out.</summary>
    void AddCut(double lower, Entry[] terms)
    {
    }

    /// <param name="gap">How close objective and bound must come.</param>
    /// <param name="cutoff">A bound that is good enough: once it is passed, the engine may return without values.</param>
    Result Solve(Tolerance gap, double cutoff = double.PositiveInfinity);
}

/// <summary>What to tell of a MILP solver's progress while it runs.</summary>
internal sealed record Watch(Action<double> Bound, Action<double[]> Solution);
