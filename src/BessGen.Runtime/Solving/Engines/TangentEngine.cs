namespace BessGen.Solving;

/// <summary>
/// Minimises squares with a linear solver. Each square gets a column that lies above its tangents, and tangents are
/// added where the answer falls until the true objective and the linear bound meet. They stay valid for later solves.
/// </summary>
internal sealed class TangentEngine : IEngine
{
    // A tangent that is missed by less than the solver's own tolerance would change nothing.
    private const double Resolution = 2e-7;
    private const double FarthestTangent = 1e9;

    private readonly Problem problem;
    private readonly Problem linear;
    private readonly HighsEngine engine;
    private double reach = 64;

    public TangentEngine(Problem problem, Job job)
    {
        this.problem = problem;
        linear = problem.Copy();
        linear.Squared.Clear();
        foreach (var (_, weight) in problem.Squared)
            linear.AddColumn(0, double.PositiveInfinity, weight);
        for (int k = 0; k < problem.Squared.Count; k++)
        {
            AddTangent(k, -1);
            AddTangent(k, 1);
        }

        engine = new HighsEngine(linear, job);
    }

    public bool IsWarm => engine.IsWarm;

    public void SetUpper(int column, double upper) => engine.SetUpper(column, upper);

    public void Suggest(double[] values)
    {
        for (int k = 0; k < problem.Squared.Count; k++)
            AddTangent(k, values[problem.Squared[k].Index]);
        engine.Suggest([.. values, .. problem.Squared.Select(term => values[term.Index] * values[term.Index])]);
    }

    public Result Solve(Tolerance gap, double cutoff = double.PositiveInfinity)
    {
        var best = Result.Stopped(StopReason.SolverFailed);
        while (true)
        {
            var round = engine.Solve(0.5 * gap);
            if (round.Status == SolutionStatus.Unbounded && Steepen())
                continue;
            if (round.Values is null)
                return best.Values is null ? round : best with { Status = SolutionStatus.Feasible, Stop = round.Stop == StopReason.None ? StopReason.SolverFailed : round.Stop };

            double objective = problem.ObjectiveAt(round.Values), bound = Math.Max(best.Bound, round.Bound);
            best = objective < best.Objective ? round with { Objective = objective, Values = round.Values[..problem.Columns], Duals = null } : best;
            best = best with { Bound = Math.Min(bound, best.Objective) };
            if (round.Stop != StopReason.None)
                return best with { Status = SolutionStatus.Feasible, Stop = round.Stop };
            if (bound >= cutoff || gap.Proves(best.Objective, bound))
                return best;
            if (!Refine(round.Values, gap.At(best.Objective)))
                return best with { Bound = best.Objective };
        }
    }

    public void Dispose() => engine.Dispose();

    /// <summary>q ≥ 2·a·r − a², divided so that its coefficients stay moderate.</summary>
    private void AddTangent(int square, double at)
    {
        if (Math.Abs(at) > 1e-6)
            linear.AddRow(-at * at, double.PositiveInfinity, new Entry(problem.Columns + square, 1), new Entry(problem.Squared[square].Index, -2 * at));
    }

    private bool Refine(double[] values, double allowed)
    {
        int before = linear.Rows;
        for (int k = 0; k < problem.Squared.Count; k++)
        {
            var (column, weight) = problem.Squared[k];
            double r = values[column], missed = (r * r) - values[problem.Columns + k];
            if (missed > Resolution * Math.Max(1, 1e-6 * r * r) && weight * missed > allowed / (4 * problem.Squared.Count))
                AddTangent(k, r);
        }

        return linear.Rows > before;
    }

    /// <summary>A linear cost may outrun the tangents so far, though not the squares themselves.</summary>
    private bool Steepen()
    {
        for (int k = 0; reach < FarthestTangent && k < problem.Squared.Count; k++)
        {
            AddTangent(k, -reach);
            AddTangent(k, reach);
        }

        reach *= 64;
        return reach / 64 < FarthestTangent;
    }
}
