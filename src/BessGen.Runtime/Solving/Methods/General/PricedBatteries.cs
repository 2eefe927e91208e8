using BessGen.Solving.Control;
using BessGen.Solving.Models;
using BessGen.Solving.Steps;

namespace BessGen.Solving.Methods.General;

/// <summary>
/// Plans each battery exactly and alone against the duals of the rows around it, such as a network's nodal prices. That
/// sees its whole horizon, which no row of one step does.
/// </summary>
/// <param name="model">The user's model.</param>
/// <param name="units">How many of the user's units make one of the solver's, in each column.</param>
/// <param name="job">The call.</param>
internal sealed class PricedBatteries(UserModel model, double[] units, Job job) : IDisposable
{
    // A cut has a term for each power, and longer ones slow a solver more than they help.
    private const int MostCutSteps = 200;

    // Less than this share of the terms is rounding.
    private const double Rounding = 1e-7;

    private Structure? structure;

    /// <param name="problem">The scaled problem.</param>
    /// <param name="values">A solution of its relaxation.</param>
    /// <param name="duals">That solution's duals.</param>
    /// <returns>By how much the bound rises, and for each battery that adds to it the row that no real schedule is cheaper.</returns>
    public (double Gain, List<Cut> Cuts) Respond(Problem problem, double[] values, double[] duals)
    {
        structure ??= Structure.OfBatteriesAlone(model);
        using var program = new BatteryProgram(structure, structure.Problem, job);
        double[] plan = new double[structure.Problem.Columns];
        double total = 0;
        var cuts = new List<Cut>();
        foreach (var chain in structure.Chains.TakeWhile(_ => !job.IsStopped))
        {
            Entry[] prices = [.. structure.ColumnsOf(chain).Select(column => new Entry(column, Price(problem, column, duals)))];
            foreach (var (column, price) in prices)
                structure.Problem.Cost[column] = price / units[column];
            job.Work.Programs++;
            if (program.Solve(chain, plan) is not { HasSolution: true } outcome)
                continue;

            double least = outcome.Cost - outcome.Error, gain = least - prices.Sum(term => term.Value * values[term.Index]);
            if (gain <= Rounding * prices.Sum(term => Math.Abs(term.Value * values[term.Index])))
                continue;
            total += gain;
            if (chain.Count <= MostCutSteps)
                cuts.Add(new Cut(least, prices).Normalised());
        }

        return (total, cuts);
    }

    public void Dispose() => structure?.Dispose();

    /// <summary>A column's cost, less what the rows that the program does not know pay for it.</summary>
    private double Price(Problem problem, int column, double[] duals)
    {
        double price = problem.Cost[column];
        foreach (var (row, value) in problem.Column(column))
            price -= structure!.Problem.IsFree(row) ? 0 : duals[row] * value;
        return price;
    }
}
