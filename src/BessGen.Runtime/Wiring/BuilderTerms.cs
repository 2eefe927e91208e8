using Google.OrTools.ModelBuilder;

namespace BessGen.Wiring;

/// <summary>Flattens a ModelBuilder expression, which OR-Tools does only internally. A variable may come more than once.</summary>
internal static class BuilderTerms
{
    public static (List<(Variable Variable, double Coefficient)> Terms, double Constant) Of(LinearExpr expression)
    {
        var terms = new List<(Variable, double)>();
        double constant = 0;

        // A sum built in a loop nests as deep as it is long, so this does not recurse.
        var pending = new Stack<(LinearExpr Part, double Factor)>([(expression, 1)]);
        while (pending.TryPop(out var next))
        {
            if (next.Part is Variable variable)
            {
                terms.Add((variable, next.Factor));
            }
            else if (next.Part is LinearExprBuilder sum)
            {
                constant += next.Factor * sum.Offset;
                foreach (var term in sum.Terms)
                    pending.Push((term.expr, next.Factor * term.coefficient));
            }
            else
            {
                throw new ArgumentException(
                    $"An expression of type {next.Part?.GetType().Name ?? "null"} cannot be read.", nameof(expression));
            }
        }

        return (terms, constant);
    }
}
