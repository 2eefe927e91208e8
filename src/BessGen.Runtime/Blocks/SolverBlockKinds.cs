using BessGen.Building;
using Google.OrTools.LinearSolver;

namespace BessGen;

/// <summary>A block with a switch for each direction, as ExactMilp and RelaxLp have.</summary>
public sealed class TwoModeSolverBlock : SolverBlock
{
    internal TwoModeSolverBlock(BlockParts parts)
        : base(parts)
    {
        IsCharging = Series(Role.IsCharging);
        IsDischarging = Series(Role.IsDischarging);
    }

    /// <summary>1 where the battery may charge.</summary>
    public IReadOnlyList<Variable> IsCharging { get; }

    /// <summary>1 where the battery may discharge.</summary>
    public IReadOnlyList<Variable> IsDischarging { get; }
}

/// <summary>A block with one switch between the directions, as TightMilp has.</summary>
public sealed class OneModeSolverBlock : SolverBlock
{
    internal OneModeSolverBlock(BlockParts parts)
        : base(parts)
    {
        IsCharging = Series(Role.IsCharging);
    }

    /// <summary>1 where the battery may charge, and 0 where it may discharge.</summary>
    public IReadOnlyList<Variable> IsCharging { get; }
}

/// <summary>A block that brackets the real energy between Energy and UpperEnergy, as RobustLp does.</summary>
public sealed class RobustSolverBlock : SolverBlock
{
    internal RobustSolverBlock(BlockParts parts)
        : base(parts)
    {
        UpperEnergy = Series(Role.UpperEnergy);
    }

    /// <summary>The most that the real battery can hold at the end of each step.</summary>
    public IReadOnlyList<Variable> UpperEnergy { get; }
}
