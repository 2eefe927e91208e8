using BessGen.Solving.Checking;
using BessGen.Solving.Control;
using BessGen.Solving.Engines;
using BessGen.Solving.Methods;
using BessGen.Solving.Methods.Fleet;
using BessGen.Solving.Methods.General;
using BessGen.Solving.Methods.OneBattery;
using BessGen.Solving.Models;
using BessGen.Solving.Reading;
using BessGen.Solving.Steps;
using BessGen.Wiring;

namespace BessGen.Solving;

/// <summary>The one way through a solve: read the model, choose a method, solve, check, report.</summary>
internal static class Pipeline
{
    public static Solution Run(
        ModelHost host, IEnumerable<StorageBlock>? blocks, IReadOnlyList<Square> squares, SolveOptions? options, CancellationToken cancellation)
    {
        using var job = new Job(options, cancellation);
        var model = ModelReader.Read(host, blocks, squares, options?.Exclusive ?? [], job);
        using var problem = model.Problem;
        string? emptyRange = NumberCheck.Run(model);
        EngineChoice.CheckFit(model, job);
        job.Log($"Read {problem.Columns} variables, {problem.Rows} rows and {model.Stores.Count(store => store.IsExact)} exact blocks");
        job.Reporter?.Start(model.Sign, values => Checker.Check(model, values) is { Passes: true } found ? found.Objective : null);

        var verdict = new Verdict(model, job);
        if (emptyRange is null)
        {
            Solve(model, verdict, job);
        }
        else
        {
            job.Log($"{emptyRange}");
            verdict.Take(new Claim(null, double.PositiveInfinity));
        }

        job.Reporter?.Enter("Done");
        job.Reporter?.ThrowIfFailed();
        return Report(host, model, verdict, job);
    }

    /// <summary>Each method goes on from what those before it proved, until the verdict is final.</summary>
    private static void Solve(UserModel model, Verdict verdict, Job job)
    {
        foreach (var method in Methods(model, job))
        {
            if (method.Objection() is { } why)
            {
                job.Log($"The {method.Name} method does not apply: {why}");
                continue;
            }

            job.Log($"Method: {method.Name}");

            // After a proof, a method runs only to find the duals.
            if (verdict.Status != SolutionStatus.Optimal)
                job.Work.Method = method.Name;
            verdict.Take(method.Solve(verdict.Standing));
            job.Reporter?.Settle(verdict.Standing);
            if (verdict.IsFinal)
                return;
        }
    }

    private static IEnumerable<IMethod> Methods(UserModel model, Job job)
    {
        if (job.Solver is not null)
        {
            job.Work.Obstacle = $"the solver {job.Solver} was asked for";
        }
        else if (job.Tuning.UseStructure && model.Stores.Any(store => store.IsExact))
        {
            using var structure = Structure.Find(model);
            using (var lone = new OneBatteryMethod(structure, job))
                yield return lone;
            using var fleet = new FleetMethod(structure, job);
            yield return fleet;
        }

        var general = new GeneralMethod(model, job);
        while (general.HasAnotherTry)
            yield return general;
    }

    private static Solution Report(ModelHost host, UserModel model, Verdict verdict, Job job)
    {
        var (values, objective, bound) = verdict.Standing;
        bool isUnbounded = verdict.Status == SolutionStatus.Unbounded;
        int plainRows = model.Problem.Rows - model.Problem.Enforced.Count;

        // Adding 0 turns −0 into 0.
        var result = new Result(
            verdict.Status,
            (model.Sign * objective) + 0.0,
            (model.Sign * (isUnbounded ? double.NegativeInfinity : bound)) + 0.0,
            isUnbounded ? null : values,
            job.WantsDuals && !isUnbounded ? verdict.Duals?.Take(plainRows).Select(dual => (model.Sign * dual) + 0.0).ToArray() : null,
            verdict.Stop);
        job.Work.Elapsed = job.Elapsed;
        return new Solution(host, result, job.Work) { MaxViolation = verdict.Violation, Reason = verdict.Reason };
    }
}
