namespace BessGen.Studies.Commands;

/// <summary>What a sample tells the shell.</summary>
public static class ExitCode
{
    /// <summary>The problem was solved.</summary>
    public const int Solved = 0;

    /// <summary>The input was valid, but no solution exists or none was found in time.</summary>
    public const int NoSolution = 1;

    /// <summary>A flag or a file is wrong. Standard error says which, and why.</summary>
    public const int BadInput = 2;

    /// <summary>The run was stopped by Ctrl+C or a termination signal.</summary>
    public const int Interrupted = 130;
}
