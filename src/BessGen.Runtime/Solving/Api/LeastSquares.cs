using BessGen.Building;
using BessGen.Solving.Models;
using BessGen.Wiring;
using Google.OrTools.ModelBuilder;

namespace BessGen;

/// <summary>
/// A sum of squared errors on a ModelBuilder model, to be solved by <see cref="BessSolver"/>. It is a penalty on the
/// model's own objective: added where that is minimised or absent, and subtracted where it is maximised.
/// </summary>
/// <param name="model">The model. It is left unchanged.</param>
public sealed class LeastSquares(Model model)
{
    private readonly List<Square> squares = [];

    /// <summary>The model that the squares are on.</summary>
    public Model Model { get; } = model ?? throw new ArgumentNullException(nameof(model));

    internal IReadOnlyList<Square> Squares => squares;

    /// <summary>Adds weight × (expression − target)².</summary>
    /// <returns>This objective.</returns>
    public LeastSquares Add(LinearExpr expression, double target, double weight = 1)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if (!(weight >= 0 && double.IsFinite(weight)))
            throw new ArgumentOutOfRangeException(nameof(weight), weight, "The weight must be finite and at least 0.");
        var (terms, constant) = BuilderTerms.Of(expression);
        if (!double.IsFinite(target - constant) || terms.Exists(term => !double.IsFinite(term.Coefficient)))
            throw new ArgumentException($"The target and the coefficients of square {squares.Count} must be finite.", nameof(expression));
        if (terms.Exists(term => term.Variable.Helper != Model.Helper))
            throw new ArgumentException("The expression has a variable of another model.", nameof(expression));

        var merged = terms.GroupBy(term => term.Variable.Index, (column, same) => new Entry(column, same.Sum(term => term.Coefficient)));
        squares.Add(new Square([.. merged.Where(entry => entry.Value != 0)], target - constant, weight));
        return this;
    }

    /// <summary>Adds, for each step, the square of the fleet's net power minus the signal.</summary>
    /// <returns>This objective.</returns>
    /// <exception cref="BessException">The signal does not have one finite value for each step.</exception>
    public LeastSquares Track(IEnumerable<ModelBlock> fleet, IReadOnlyList<double> signal)
    {
        ArgumentNullException.ThrowIfNull(fleet);
        ModelBlock[] blocks = [.. fleet];
        if (blocks.Length == 0 || blocks.Any(block => block?.Host != BuilderHost.Of(Model)) || blocks.Distinct().Count() < blocks.Length)
            throw new ArgumentException("The fleet must hold one or more blocks of this model, each once.", nameof(fleet));
        var odd = Array.Find(blocks, block => block.Steps != signal?.Count) ?? blocks[0];
        double[] targets = StepSeries.Copy(signal, nameof(signal), odd.Name, odd.Steps);

        for (int t = 0; t < targets.Length; t++)
            squares.Add(new Square([.. blocks.SelectMany(block => new Entry[] { new(block.Layout[Role.Charge, t], -1), new(block.Layout[Role.Discharge, t], 1) })], targets[t], 1));
        return this;
    }
}
