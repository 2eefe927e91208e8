namespace BessGen.Studies.Runs;

/// <summary>A stored study reduced, in one pass, to a row for each fleet size and formulation.</summary>
internal sealed class StudySummary
{
    private static readonly string[] Baselines = ["ExactMilp", "Exact", "TightMilp"];

    public StudySummary(StudyProblem problem, StoredStudy study)
    {
        Problem = problem;
        Study = study;
        Baseline = Baselines.FirstOrDefault(Settings.Formulations.Contains);
        Times = Settings.Formulations.ToDictionary(name => name, _ => new SolveTimes());

        SummaryRow[] rows = [.. Settings.Fleets.SelectMany(fleet => Settings.Formulations.Select(name => new SummaryRow(fleet, name)))];
        var byKey = rows.ToDictionary(row => (row.Fleet, row.Formulation));
        foreach (var result in study.Results())
        {
            var baseline = BestExact(result);
            foreach (var solve in result.Solves)
            {
                byKey[(result.Fleet, solve.Formulation)].Add(solve, baseline, problem.Score.Key);
                Times[solve.Formulation].Add(solve);
            }
        }

        Rows = [.. rows.Where(row => row.Instances > 0)];
    }

    public StudyProblem Problem { get; }

    public StoredStudy Study { get; }

    public StudySettings Settings => Study.Settings;

    /// <summary>The exact formulation that scores are relative to, or null if the study has none.</summary>
    public string? Baseline { get; }

    public IReadOnlyList<SummaryRow> Rows { get; }

    /// <summary>Each formulation's times over all fleet sizes.</summary>
    public IReadOnlyDictionary<string, SolveTimes> Times { get; }

    public bool IsComplete => Study.Saved == Settings.Total();

    // Where the baseline ran out of time, another exact formulation may know better. A study minimises.
    private static SolveResult? BestExact(InstanceResult result)
    {
        var exact = Baselines
            .SelectMany(name => result.Solves.Where(solve => solve.Formulation == name && solve.Objective is not null))
            .ToList();
        return exact.Find(solve => solve.Status == SolutionStatus.Optimal) ?? exact.MinBy(solve => solve.Objective);
    }
}
