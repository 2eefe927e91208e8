using OperationsResearch;

namespace BessGen.Solving.Checking;

/// <summary>The kinds of constraint that a model can hold only by importing a file.</summary>
internal static class ImportedConstraints
{
    /// <returns>By how much the values break it, and the size of its terms.</returns>
    public static (double Amount, double Size) Violation(MPGeneralConstraintProto general, double[] x)
    {
        return general switch
        {
            { AbsConstraint: { } abs } => Equal(abs.ResultantVarIndex, Math.Abs(x[abs.VarIndex])),
            { AndConstraint: { } all } => Equal(all.ResultantVarIndex, Values(all.VarIndex).Append(1).Min()),
            { OrConstraint: { } any } => Equal(any.ResultantVarIndex, Values(any.VarIndex).Append(0).Max()),
            { MinConstraint: { } min } => Equal(min.ResultantVarIndex, Operands(min).Min()),
            { MaxConstraint: { } max } => Equal(max.ResultantVarIndex, Operands(max).Max()),
            { SosConstraint: { } sos } => OutsideTheSet(sos, x),
            { QuadraticConstraint: { } row } => OutsideTheRow(row, x),
            _ => (double.PositiveInfinity, 1),
        };

        IEnumerable<double> Values(IEnumerable<int> columns) => columns.Select(column => x[column]);

        IEnumerable<double> Operands(MPArrayWithConstantConstraint array) =>
            array.HasConstant ? Values(array.VarIndex).Append(array.Constant) : Values(array.VarIndex);

        (double, double) Equal(int column, double value) => (Math.Abs(x[column] - value), Math.Abs(x[column]) + Math.Abs(value));
    }

    /// <summary>All must be 0 but one, or in a set of type 2 all but two neighbours.</summary>
    private static (double, double) OutsideTheSet(MPSosConstraint sos, double[] x)
    {
        double[] sizes = [.. sos.VarIndex.Select(column => Math.Abs(x[column]))];
        if (sos.Weight.Count == sizes.Length)
            Array.Sort(sos.Weight.ToArray(), sizes);
        int width = sos.Type == MPSosConstraint.Types.Type.Sos2 ? 2 : 1;
        double inside = sizes.Select((_, k) => sizes.Skip(k).Take(width).Sum()).DefaultIfEmpty().Max();
        return (sizes.Sum() - inside, inside);
    }

    private static (double, double) OutsideTheRow(MPQuadraticConstraint row, double[] x)
    {
        double[] terms =
        [
            .. row.Coefficient.Select((value, k) => value * x[row.VarIndex[k]]),
            .. row.Qcoefficient.Select((value, k) => value * x[row.Qvar1Index[k]] * x[row.Qvar2Index[k]]),
        ];
        return (Math.Max(row.LowerBound - terms.Sum(), terms.Sum() - row.UpperBound), terms.Sum(Math.Abs));
    }
}
