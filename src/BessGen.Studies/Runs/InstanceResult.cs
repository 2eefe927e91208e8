namespace BessGen.Studies.Runs;

/// <summary>One line of a results file: an instance, solved with each of the study's formulations.</summary>
internal sealed record InstanceResult
{
    public required int Fleet { get; init; }

    public required int Instance { get; init; }

    public required IReadOnlyList<SolveResult> Solves { get; init; }
}

/// <summary>One solve. Without a solution it has a status and a time, and nothing else.</summary>
internal sealed record SolveResult
{
    public required string Formulation { get; init; }

    public required SolutionStatus Status { get; init; }

    public required bool TimeLimited { get; init; }

    public required double Seconds { get; init; }

    public double? Objective { get; init; }

    public double? Bound { get; init; }

    public double? SimultaneousShare { get; init; }

    public bool? Realizable { get; init; }

    /// <summary>The problem's score and its other measures, by key.</summary>
    public IReadOnlyDictionary<string, double>? Measures { get; init; }
}
