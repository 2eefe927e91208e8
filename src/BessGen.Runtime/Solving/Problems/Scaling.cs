using BessGen.Building;

namespace BessGen.Solving;

/// <summary>
/// Solvers' tolerances are absolute, so a model in watts or in terawatts gets a worse answer than the same one in
/// megawatts. This changes units until batteries and costs are of moderate size. Every factor is a power of two, and exact.
/// </summary>
internal sealed class Scaling
{
    private const double Smallest = 1;
    private const double Largest = 1024;

    private readonly double[] columns;
    private readonly double[] rows;
    private double objective = 1;

    private Scaling(Problem problem) => (columns, rows) = (new double[problem.Columns], new double[problem.Rows]);

    /// <summary>Scales the problem in place.</summary>
    public static Scaling Apply(Problem problem, IEnumerable<BlockLayout> blocks)
    {
        var scaling = new Scaling(problem);
        BlockLayout[] present = [.. blocks.Where(block => block.EndColumn <= problem.Columns)];
        if (problem.Extras is null && present.Any(block => Unit(block) != 1))
            scaling.Spread(problem, present);
        foreach (double[] units in new[] { scaling.columns, scaling.rows })
            units.AsSpan().Replace(0, 1);
        if (problem.Extras is null)
        {
            scaling.WidenResiduals(problem);
            scaling.Rewrite(problem);
        }

        return scaling;
    }

    /// <summary>How many of the user's units make one of ours in a column.</summary>
    public double UnitOf(int column) => columns[column];

    public Result Undo(Result result) => result with
    {
        Objective = result.Objective * objective,
        Bound = result.Bound * objective,
        Values = result.Values?.Select((value, j) => (value * columns[j]) + 0.0).ToArray(),
        Duals = result.Duals?.Take(rows.Length).Select((dual, i) => dual * objective / rows[i]).ToArray(),
    };

    private static double Unit(BlockLayout block) => UnitFor(block.Plan.Parameters.MaxEnergy);

    private static double UnitFor(double size) => size is >= Smallest and <= Largest or 0 ? 1 : PowerOfTwo(size / 32);

    private static double PowerOfTwo(double value) => Math.ScaleB(1, Math.Clamp(Math.ILogB(value), -200, 200));

    /// <summary>Carries the batteries' units through the rows to the user's variables, nearest first.</summary>
    private void Spread(Problem problem, BlockLayout[] blocks)
    {
        var pending = new Queue<int>();
        foreach (var block in blocks)
        {
            for (int t = 0; t < block.Plan.Steps; t++)
            {
                foreach (var role in new[] { Role.Charge, Role.Discharge, Role.Energy })
                {
                    columns[block[role, t]] = Unit(block);
                    pending.Enqueue(block[role, t]);
                }
            }
        }

        while (pending.TryDequeue(out int known))
        {
            foreach (var (row, _) in problem.Column(known))
            {
                if (rows[row] != 0)
                    continue;
                foreach (var (column, value) in problem.Row(row))
                    rows[row] = Math.Max(rows[row], PowerOfTwo(Math.Abs(value)) * columns[column]);
                foreach (var (column, value) in problem.Row(row))
                {
                    if (columns[column] != 0 || problem.IsInteger[column])
                        continue;

                    // A variable's own range overrules a unit that would shrink it to nothing.
                    double range = Math.Max(Math.Abs(problem.Lower[column]), Math.Abs(problem.Upper[column]));
                    columns[column] = PowerOfTwo(Math.Min(rows[row] / Math.Abs(value), range > 0 ? range : double.PositiveInfinity));
                    pending.Enqueue(column);
                }
            }
        }
    }

    /// <summary>An error that must be huge, since its target is far out of reach, is measured in a unit of its own.</summary>
    private void WidenResiduals(Problem problem)
    {
        foreach (var (column, _) in problem.Squared)
        {
            var residual = Residual.Of(problem, column);
            double factor = PowerOfTwo(residual.Least(problem) / (Largest * columns[column]));
            if (factor > 1)
                (columns[column], rows[residual.Row]) = (factor * columns[column], factor * rows[residual.Row]);
        }
    }

    private void Rewrite(Problem problem)
    {
        for (int i = 0; i < problem.Rows; i++)
        {
            (problem.RowLower[i], problem.RowUpper[i]) = (problem.RowLower[i] / rows[i], problem.RowUpper[i] / rows[i]);
            foreach (ref var entry in problem.Row(i))
                entry = entry with { Value = entry.Value * columns[entry.Index] / rows[i] };
        }

        problem.EntriesChanged();
        double[] sizes = [.. problem.Cost.Select((cost, j) => Math.Abs(cost) * columns[j]).Where(size => size > 0)];
        if (problem.Squared.Count > 0)
            sizes = [.. problem.Squared.Select(term => term.Value * columns[term.Index] * columns[term.Index])];
        if (sizes.Length > 0)
            objective = UnitFor(Math.Exp(sizes.Average(Math.Log)));

        problem.Offset /= objective;
        for (int j = 0; j < problem.Columns; j++)
            (problem.Lower[j], problem.Upper[j], problem.Cost[j]) = (problem.Lower[j] / columns[j], problem.Upper[j] / columns[j], problem.Cost[j] * columns[j] / objective);
        for (int k = 0; k < problem.Squared.Count; k++)
        {
            var (column, weight) = problem.Squared[k];
            problem.Squared[k] = new Entry(column, weight * columns[column] * columns[column] / objective);
        }
    }
}
