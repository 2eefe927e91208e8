namespace BessGen;

/// <summary>What a solve had to do.</summary>
public sealed class SolveWork
{
    internal SolveWork()
    {
    }

    /// <summary>The time from the call to its return.</summary>
    public TimeSpan Elapsed { get; internal set; }

    /// <summary>The solver runs without integers. Most start from the run before, and take a few pivots.</summary>
    public int ContinuousSolves { get; internal set; }

    /// <summary>The solver runs with integers.</summary>
    public int IntegerSolves { get; internal set; }

    /// <summary>The steps, over all batteries, that were simultaneous in the first relaxation.</summary>
    public int SimultaneousSteps { get; internal set; }

    /// <summary>The nodes of the exact solve's own search.</summary>
    public int Nodes { get; internal set; }

    /// <summary>The most binaries that the exact solve added to one run.</summary>
    public int Binaries { get; internal set; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{SimultaneousSteps} simultaneous steps, {ContinuousSolves} continuous solves, {Nodes} nodes, {IntegerSolves} integer solves, {Binaries} binaries";
}
