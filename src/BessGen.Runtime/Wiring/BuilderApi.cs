using System.Runtime.CompilerServices;
using BessGen.Building;
using Google.OrTools.ModelBuilder;

namespace BessGen.Wiring;

/// <summary>Writes to a ModelBuilder model by index, which allocates nothing.</summary>
internal struct BuilderApi(ModelBuilderHelper helper) : IModelApi
{
    private int row;
    private bool isReserved;

    readonly int IModelApi.Rows => row + 1;

    // The helper's own count includes enforced constraints, which are numbered apart. Only adding a row tells its index.
    int IModelApi.ReserveRow()
    {
        isReserved = true;
        return row = helper.AddLinearConstraint();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly int IModelApi.AddVariable(double lower, double upper, bool isInteger, string? name)
    {
        int index = helper.AddVar();
        helper.SetVarLowerBound(index, lower);
        helper.SetVarUpperBound(index, upper);
        if (isInteger)
            helper.SetVarIntegrality(index, true);
        if (name is not null)
            helper.SetVarName(index, name);
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    void IModelApi.AddRow(double lower, double upper, string? name)
    {
        // A new row is unbounded on both sides.
        row = isReserved ? row : helper.AddLinearConstraint();
        isReserved = false;
        if (lower != double.NegativeInfinity)
            helper.SetConstraintLowerBound(row, lower);
        if (upper != double.PositiveInfinity)
            helper.SetConstraintUpperBound(row, upper);
        if (name is not null)
            helper.SetConstraintName(row, name);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    readonly void IModelApi.AddTerm(double coefficient, int variable) => helper.AddConstraintTerm(row, variable, coefficient);
}
