using BessGen.Solving.Control;
using BessGen.Solving.Models;
using BessGen.Solving.Steps;

namespace BessGen.Solving.Methods.General;

/// <summary>
/// A size or a peak is in a row of every step, and so keeps a model from the dynamic program. Held at the relaxation's
/// value it is a constant, and the program gives the best real schedule for that value.
/// </summary>
internal static class HeldColumns
{
    // A column of the user's in more rows is taken to span the horizon.
    private const int MostRowsOfAStep = 16;

    /// <param name="model">The model.</param>
    /// <param name="relaxed">A solution of its relaxation.</param>
    /// <param name="job">The call.</param>
    /// <returns>A real solution, or null if the model is no set of lone batteries even so.</returns>
    public static double[]? Plan(UserModel model, double[] relaxed, Job job)
    {
        using var problem = model.Problem.CopyAroundMatrix();
        var starts = model.Stores.Select(store => store.Start).ToHashSet();
        bool holdsAny = false;
        for (int j = 0; j < problem.Columns; j++)
        {
            if (model.Problem.Column(j).Length <= MostRowsOfAStep && !starts.Contains(j))
                continue;
            problem.Lower[j] = problem.Upper[j] = relaxed[j];
            holdsAny = true;
        }

        if (!holdsAny)
            return null;
        using var structure = Structure.Find(model with { Problem = problem });
        if (structure.Objection is not null || structure.Links.Count > 0)
            return null;

        using var program = new BatteryProgram(structure, structure.Problem, job);
        var (values, _) = structure.NewValues();
        job.Work.Programs += structure.Chains.Count;
        bool isSolved = structure.Chains.All(chain => program.Solve(chain, values).HasSolution)
            && double.IsFinite(program.SolveLoosePorts(values));
        return isSolved ? structure.Complete(values) : null;
    }
}
