namespace BessGen;

/// <summary>What a solve established.</summary>
public enum SolutionStatus
{
    /// <summary>It stopped before finding a solution or proving that there is none.</summary>
    NotSolved,

    /// <summary>It has a checked solution, proven to be within the gap of the optimum.</summary>
    Optimal,

    /// <summary>It has a solution, but stopped before proving the gap.</summary>
    Feasible,

    /// <summary>No solution exists.</summary>
    Infeasible,

    /// <summary>Solutions exist, and the objective has no limit.</summary>
    Unbounded,
}

/// <summary>Why a solve stopped short of a proof.</summary>
public enum StopReason
{
    /// <summary>It did not stop short.</summary>
    None,

    /// <summary>The time limit passed.</summary>
    TimeLimit,

    /// <summary>The token was cancelled.</summary>
    Cancelled,

    /// <summary>The solver gave up, or its answers failed their checks. <see cref="Solution.Reason"/> says more.</summary>
    SolverFailed,
}
