using System.Runtime.InteropServices;
using Google.OrTools.ModelBuilder;
using OperationsResearch;

namespace BessGen.Solving;

/// <summary>Copies a ModelBuilder model. It goes by the proto, since the getters would miss an imported quadratic objective.</summary>
internal static class BuilderReader
{
    public static Problem Read(Model model)
    {
        var proto = ProtoFile.Read(model.Helper);
        double sign = proto.Maximize ? -1 : 1;
        var problem = new Problem { IsMaximised = proto.Maximize, Offset = sign * proto.ObjectiveOffset, Extras = Extras(proto, sign) };
        foreach (var variable in proto.Variable)
            problem.AddColumn(variable.LowerBound, variable.UpperBound, sign * variable.ObjectiveCoefficient, variable.IsInteger);

        var entries = new List<Entry>();
        int[] position = new int[problem.Columns];
        foreach (var row in proto.Constraint)
        {
            entries.Clear();
            for (int k = 0; k < row.VarIndex.Count; k++)
            {
                int column = row.VarIndex[k];
                if ((uint)column >= (uint)problem.Columns)
                    throw new ArgumentException($"Row {problem.Rows} has a variable of another model.", nameof(model));

                // A variable may be in a row twice, which solvers refuse.
                if (position[column] >= entries.Count || entries[position[column]].Index != column)
                {
                    position[column] = entries.Count;
                    entries.Add(new Entry(column, 0));
                }

                entries[position[column]] = new Entry(column, entries[position[column]].Value + row.Coefficient[k]);
            }

            entries.RemoveAll(entry => entry.Value == 0);
            problem.AddRow(row.LowerBound, row.UpperBound, CollectionsMarshal.AsSpan(entries));
        }

        NumberCheck.Run(problem, column => proto.Variable[column].Name, row => proto.Constraint[row].Name);
        return problem;
    }

    private static MPModelProto? Extras(MPModelProto proto, double sign)
    {
        var products = proto.QuadraticObjective is { Coefficient.Count: > 0 } given ? given : null;
        for (int k = 0; k < products?.Coefficient.Count; k++)
            products.Coefficient[k] *= sign;
        return products is null && proto.GeneralConstraint.Count == 0
            ? null
            : new MPModelProto { QuadraticObjective = products, GeneralConstraint = { proto.GeneralConstraint } };
    }
}
