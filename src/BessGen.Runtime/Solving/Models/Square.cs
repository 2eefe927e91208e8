namespace BessGen.Solving.Models;

/// <summary>One term Weight·(Σ Terms − Target)² of a least-squares objective.</summary>
internal sealed record Square(Entry[] Terms, double Target, double Weight)
{
    /// <summary>Gives each square a residual column, since not every solver takes products of two variables.</summary>
    /// <param name="problem">The problem to extend.</param>
    /// <param name="squares">The terms.</param>
    /// <param name="exclusive">The pairs of which the answer will use only one column.</param>
    public static void AddAll(Problem problem, IReadOnlyList<Square> squares, IEnumerable<Pair> exclusive)
    {
        HashSet<(int, int)> pairs = squares.Count == 0 ? [] : [.. exclusive.Select(pair => (pair.Charge, pair.Discharge))];
        foreach (var given in squares)
        {
            var square = given.Terms is [var a, var b] && a.Value * b.Value < 0 && pairs.Contains((Math.Min(a.Index, b.Index), Math.Max(a.Index, b.Index)))
                ? given.Strengthen(problem)
                : given;
            int residual = problem.AddColumn(double.NegativeInfinity, double.PositiveInfinity);
            problem.Squared.Add(new Entry(residual, square.Weight));
            problem.AddRow(square.Target, square.Target, [.. square.Terms, new Entry(residual, -1)]);
        }
    }

    /// <summary>
    /// Morales' objective for one battery: (d − c − τ)² + 4·c·d, which is the same on every real schedule and larger on
    /// the others. It is written as (c + d − |τ|)² plus linear terms of one sign, so that nothing cancels.
    /// </summary>
    private Square Strengthen(Problem problem)
    {
        foreach (var (column, value) in Terms)
            problem.Cost[column] += 2 * Weight * (Math.Abs(Target * value) - (Target * value));
        return new Square([.. Terms.Select(term => term with { Value = Math.Abs(term.Value) })], Math.Abs(Target), Weight);
    }
}
