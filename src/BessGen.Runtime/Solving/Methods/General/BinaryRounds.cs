using BessGen.Solving.Control;
using BessGen.Solving.Engines;
using BessGen.Solving.Models;

namespace BessGen.Solving.Methods.General;

/// <summary>
/// Gives a binary to each pair that has been simultaneous, and lets a MILP solver search. Every round is a relaxation,
/// so its bound holds, and each adds binaries, so the rounds end.
/// </summary>
internal sealed class BinaryRounds(Problem problem, Pair[] pairs, Search search, Job job)
{
    // Where more than one pair in this many is troubled, the rest would soon follow.
    private const int Crowded = 8;

    // A MILP solution that the time limit cuts short is of no use until it has been repaired.
    private const double RepairShare = 0.1;

    // Times a larger limit, a binary that is whole to the solver's tolerance lets real power through.
    private const double LargestLimit = 1e6;

    /// <returns>False if the relaxation has no bound.</returns>
    public bool Run()
    {
        double share = 0.9;
        for (int round = 0; !search.IsOver; round++)
        {
            if (search.Troubled.Count * Crowded > pairs.Length)
                search.Troubled.UnionWith(Enumerable.Range(0, pairs.Length));
            int[] binaries = [.. search.Troubled.Order()];
            search.Enter("Binaries");
            var result = Solve(binaries, share * search.Gap);
            if (result.Status == SolutionStatus.Unbounded)
            {
                // Burning may be what switches an enforced row off, so only the whole model can tell.
                if (!problem.HasLogic || binaries.Length == pairs.Length)
                    return false;
                search.Troubled.UnionWith(Enumerable.Range(0, pairs.Length));
                continue;
            }

            if (result.Values is not { } values)
            {
                // With a real solution in hand, "infeasible" is the solver's failure and no proof.
                bool isFalse = result.Status == SolutionStatus.Infeasible && double.IsFinite(search.Objective);
                search.Raise(isFalse ? double.NegativeInfinity : result.Bound);
                break;
            }

            search.Raise(result.Bound);
            int[] moved = [.. Enumerable.Range(0, pairs.Length).Where(p => pairs[p].IsSimultaneous(values))];
            if (binaries.Length == 0)
                job.Work.SimultaneousSteps = Math.Max(job.Work.SimultaneousSteps, moved.Length);
            int[] closed = [.. binaries.Select((p, k) => values[problem.Columns + k] > 0.5 ? pairs[p].Discharge : pairs[p].Charge), .. moved.Except(binaries).Select(p => pairs[p].Smaller(values))];
            Repair(values, closed);
            if (search.IsStopped && !pairs.Any(pair => pair.IsSimultaneous(values)))
                search.Offer(result with { Values = values[..problem.Columns] }, closed);

            // Burning that is stopped in one step tends to move next door, so later rounds take in ever more neighbours.
            int reach = (1 << Math.Min(round, 24)) - 1, next = 0;
            foreach (int p in moved.Except(binaries))
            {
                for (next = Math.Max(next, p - reach); next <= Math.Min(p + reach, pairs.Length - 1); next++)
                    search.Troubled.Add(next);
            }

            if (search.Troubled.Count == binaries.Length && (share /= 30) < 1e-3)
                break;
        }

        return true;
    }

    private Result Solve(int[] binaries, Tolerance gap)
    {
        using var milp = problem.Copy();
        foreach (var (charge, discharge, _) in binaries.Select(p => pairs[p]))
        {
            int charging = milp.AddColumn(0, 1, isInteger: true);
            Close(milp, charge, new Condition(charging, false));
            Close(milp, discharge, new Condition(charging, true));
        }

        foreach (var cut in problem.IsQuadratic ? [] : search.Cuts)
            milp.AddRow(cut.Lower, double.PositiveInfinity, cut.Terms);
        job.Work.Binaries = Math.Max(job.Work.Binaries, binaries.Length);
        using var engine = EngineChoice.Create(milp, job, [], search.Listener);

        // The best solution so far is not passed on: HiGHS searches worse from a given start than from its own.
        job.HeldBack = RepairShare;
        var result = search.Note(engine.Solve(gap));
        job.HeldBack = 0;
        return result;
    }

    /// <summary>Holds a column at 0 while the condition is met.</summary>
    private static void Close(Problem milp, int column, Condition when)
    {
        double limit = milp.Upper[column];
        if (limit > LargestLimit)
            milp.Enforced[milp.AddRow(double.NegativeInfinity, 0, new Entry(column, 1))] = when;
        else
            milp.AddRow(double.NegativeInfinity, when.Value ? limit : 0, new(column, 1), new(when.Column, when.Value ? limit : -limit));
    }

    /// <summary>Solves again with the integers fixed, which gives clean zeros and duals, and repairs what is still simultaneous.</summary>
    private void Repair(double[] values, int[] closed)
    {
        using var relaxation = new Relaxation(problem.WithIntegersFixed(values), pairs, search, job);
        relaxation.Repair(closed);
    }
}
