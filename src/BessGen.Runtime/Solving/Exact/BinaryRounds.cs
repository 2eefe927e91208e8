namespace BessGen.Solving;

/// <summary>
/// Gives a binary to each pair that has been simultaneous, and lets a MILP solver search. Every round is a relaxation,
/// so its bound holds, and each adds binaries, so the rounds end.
/// </summary>
internal sealed class BinaryRounds(Problem problem, Pair[] pairs, Progress progress, Job job)
{
    // Where more than one pair in this many is troubled, the rest would soon follow.
    private const int Crowded = 8;

    // A MILP solution that the time limit cuts short is of no use until it has been repaired.
    private const double RepairShare = 0.1;

    /// <returns>False if the relaxation has no bound.</returns>
    public bool Run()
    {
        double share = 0.9;
        for (int round = 0; !progress.IsOver; round++)
        {
            if (progress.Troubled.Count * Crowded > pairs.Length)
                progress.Troubled.UnionWith(Enumerable.Range(0, pairs.Length));
            int[] binaries = [.. progress.Troubled.Order()];
            var result = Solve(binaries, share * progress.Gap);
            if (result.Status == SolutionStatus.Unbounded)
                return false;
            if (result.Values is not { } values)
            {
                // With a real solution in hand, "infeasible" is the solver's failure and no proof.
                progress.Raise(progress.Best is null ? result.Bound : double.NegativeInfinity);
                break;
            }

            progress.Raise(result.Bound);
            int[] moved = [.. Enumerable.Range(0, pairs.Length).Where(p => pairs[p].IsSimultaneous(values))];
            if (binaries.Length == 0)
                job.Work.SimultaneousSteps = Math.Max(job.Work.SimultaneousSteps, moved.Length);
            int[] closed = [.. binaries.Select((p, k) => values[problem.Columns + k] > 0.5 ? pairs[p].Discharge : pairs[p].Charge), .. moved.Except(binaries).Select(p => pairs[p].Smaller(values))];
            Repair(values, closed);
            if (moved.Length == 0 && progress.IsStopped)
                progress.Offer(result with { Values = values[..problem.Columns] }, closed);

            // Burning that is stopped in one step tends to move next door, so later rounds take in ever more neighbours.
            int reach = (1 << Math.Min(round, 24)) - 1, next = 0;
            foreach (int p in moved.Except(binaries))
            {
                for (next = Math.Max(next, p - reach); next <= Math.Min(p + reach, pairs.Length - 1); next++)
                    progress.Troubled.Add(next);
            }

            if (progress.Troubled.Count == binaries.Length && (share /= 30) < 1e-3)
                break;
        }

        return true;
    }

    private Result Solve(int[] binaries, Tolerance gap)
    {
        var milp = problem.Copy();
        foreach (var (charge, discharge, _, _) in binaries.Select(p => pairs[p]))
        {
            int charging = milp.AddColumn(0, 1, isInteger: true);
            double maxCharge = Limit(charge), maxDischarge = Limit(discharge);
            milp.AddRow(double.NegativeInfinity, 0, new Entry(charge, 1), new Entry(charging, -maxCharge));
            milp.AddRow(double.NegativeInfinity, maxDischarge, new Entry(discharge, 1), new Entry(charging, maxDischarge));
        }

        job.Work.Binaries = Math.Max(job.Work.Binaries, binaries.Length);
        using var engine = Engines.Create(milp, job, []);

        // The best solution so far is not passed on: HiGHS searches worse from a given start than from its own.
        job.HeldBack = RepairShare;
        var result = progress.Note(engine.Solve(gap));
        job.HeldBack = 0;
        return result;
    }

    private double Limit(int column) => double.IsFinite(problem.Upper[column])
        ? problem.Upper[column]
        : throw new InvalidOperationException("The exact solve needs finite upper bounds on a block's charge and discharge, and one was removed.");

    /// <summary>Solves again with the integers fixed, which gives clean zeros and duals, and repairs what is still simultaneous.</summary>
    private void Repair(double[] values, int[] closed)
    {
        using var relaxation = new Relaxation(problem.WithIntegersFixed(values), pairs, progress, job);
        relaxation.Repair(closed);
    }
}
