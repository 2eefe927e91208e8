using Google.OrTools.ModelBuilder;
using Linear = Google.OrTools.LinearSolver;

namespace BessGen.Benchmarks.Features;

/// <summary>
/// A block's columns and rows as plain numbers, to write again with bare calls. They are the generated rows to the
/// letter, and nothing is left to compute, so no code written by hand could be faster.
/// </summary>
internal sealed class Recording
{
    private readonly (double Lower, double Upper)[] columns;
    private readonly (double Lower, double Upper, int Terms)[] rows;
    private readonly (int Column, double Coefficient)[] terms;

    public Recording(Action<Model> add)
    {
        var model = new Model();
        add(model);
        using var helper = model.Helper;
        columns = [.. Enumerable.Range(0, model.VariablesCount()).Select(j => (helper.VarLowerBound(j), helper.VarUpperBound(j)))];
        rows = new (double, double, int)[model.ConstraintsCount()];
        var all = new List<(int, double)>();
        for (int i = 0; i < rows.Length; i++)
        {
            int[] indices = helper.ConstraintVarIndices(i);
            rows[i] = (helper.ConstraintLowerBound(i), helper.ConstraintUpperBound(i), indices.Length);
            all.AddRange(indices.Zip(helper.ConstraintCoefficients(i)));
        }

        terms = [.. all];
    }

    public void WriteTo(Model model)
    {
        var helper = model.Helper;
        int first = helper.VariablesCount(), next = 0;
        foreach (var (lower, upper) in columns)
        {
            int index = helper.AddVar();
            helper.SetVarLowerBound(index, lower);
            helper.SetVarUpperBound(index, upper);
        }

        foreach (var (lower, upper, count) in rows)
        {
            int row = helper.AddLinearConstraint();
            if (double.IsFinite(lower))
                helper.SetConstraintLowerBound(row, lower);
            if (double.IsFinite(upper))
                helper.SetConstraintUpperBound(row, upper);
            for (int end = next + count; next < end; next++)
                helper.AddConstraintTerm(row, first + terms[next].Column, terms[next].Coefficient);
        }
    }

    public void WriteTo(Linear.Solver solver)
    {
        var variables = new Linear.Variable[columns.Length];
        for (int j = 0; j < variables.Length; j++)
            variables[j] = solver.MakeNumVar(columns[j].Lower, columns[j].Upper, "");

        int next = 0;
        foreach (var (lower, upper, count) in rows)
        {
            var row = solver.MakeConstraint(lower, upper);
            for (int end = next + count; next < end; next++)
                row.SetCoefficient(variables[terms[next].Column], terms[next].Coefficient);
        }
    }
}
