using System.ComponentModel;
using BessGen.Wiring;
using Google.OrTools.LinearSolver;

namespace BessGen.Building;

/// <summary>For generated code: what a block is made from, once it has been written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BlockParts
{
    internal BlockParts(ModelHost host, BlockLayout layout, List<Variable>? variables) =>
        (Host, Layout, Variables) = (host, layout, variables);

    /// <summary>The formulation that it was added in.</summary>
    public Formulation Formulation => Layout.Formulation;

    /// <summary>Whether it is in a LinearSolver solver, and not in a ModelBuilder model.</summary>
    public bool IsInSolver => Variables is not null;

    internal ModelHost Host { get; }

    internal BlockLayout Layout { get; }

    internal List<Variable>? Variables { get; }
}
