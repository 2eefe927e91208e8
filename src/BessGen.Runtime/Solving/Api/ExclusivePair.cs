using Builder = Google.OrTools.ModelBuilder;
using Linear = Google.OrTools.LinearSolver;

namespace BessGen;

/// <summary>Two bounded, non-negative variables of which at most one may be above 0, such as buying and selling.</summary>
public sealed class ExclusivePair
{
    /// <summary>A pair in a ModelBuilder model.</summary>
    public ExclusivePair(Builder.Variable a, Builder.Variable b)
    {
        First = a ?? throw new ArgumentNullException(nameof(a));
        Second = b ?? throw new ArgumentNullException(nameof(b));
    }

    /// <summary>A pair in a LinearSolver.Solver.</summary>
    public ExclusivePair(Linear.Variable a, Linear.Variable b)
    {
        First = a ?? throw new ArgumentNullException(nameof(a));
        Second = b ?? throw new ArgumentNullException(nameof(b));
    }

    internal object First { get; }

    internal object Second { get; }
}
