using BessGen.Studies.Reports;
using Google.OrTools.ModelBuilder;

namespace BessGen.Studies.Commands;

/// <summary>What <c>--formulation</c> names: a formulation solved as it is written, or the exact solve.</summary>
public sealed record Method
{
    private Method(Formulation formulation, bool isExactSolve) => (Formulation, IsExactSolve) = (formulation, isExactSolve);

    /// <summary>The fast route to the exact optimum: HullLp blocks, given to the exact solve.</summary>
    public static Method Exact { get; } = new(Formulation.HullLp, isExactSolve: true);

    /// <summary>The paper's five formulations, in its order.</summary>
    public static IReadOnlyList<Method> Paper { get; } =
        [Of(Formulation.ExactMilp), Of(Formulation.SimpLp), Of(Formulation.NaAlLp), Of(Formulation.RelaxLp), Of(Formulation.ExtnLp)];

    /// <summary><see cref="Exact"/>, then every formulation.</summary>
    public static IReadOnlyList<Method> All { get; } = [Exact, .. Enum.GetValues<Formulation>().Select(Of)];

    /// <summary>The formulation in which to add the batteries.</summary>
    public Formulation Formulation { get; }

    /// <summary>Whether this is <see cref="Exact"/>.</summary>
    public bool IsExactSolve { get; }

    /// <summary>Whether the optimum is the real battery's: Exact, ExactMilp and TightMilp.</summary>
    public bool IsExact => IsExactSolve || Formulation is Formulation.ExactMilp or Formulation.TightMilp;

    /// <summary>The name on the command line and in the results.</summary>
    public string Name => IsExactSolve ? nameof(Exact) : Formulation.ToString();

    /// <summary>The colour of this method in every chart.</summary>
    public string Color => IsExactSolve ? Palette.Blue : Formulation switch
    {
        Formulation.ExactMilp => Palette.Ink,
        Formulation.SimpLp => Palette.Red,
        Formulation.NaAlLp => Palette.Purple,
        Formulation.RelaxLp => Palette.Orange,
        Formulation.ExtnLp => Palette.Green,
        Formulation.HullLp => Palette.Teal,
        Formulation.TightMilp => Palette.Sky,
        _ => Palette.Yellow,
    };

    /// <summary>What this method is, in a sentence for a report.</summary>
    public string Description => IsExactSolve
        ? "The exact solve, which starts from a tight LP and gives only real schedules."
        : Formulation switch
        {
            Formulation.ExactMilp => "The exact model, with two binaries for each step.",
            Formulation.SimpLp => "The loosest LP: nothing keeps a battery from charging and discharging at once.",
            Formulation.NaAlLp => "An LP that bounds the energy with one net efficiency, "
                + "which cuts off some real schedules and admits some unreal ones.",
            Formulation.RelaxLp => "The exact model with its binaries relaxed.",
            Formulation.ExtnLp => "An LP in which each step's charge and discharge must fit the energy at its start.",
            Formulation.HullLp => "The tightest LP for a single step.",
            Formulation.TightMilp => "An exact model with one binary for each step.",
            _ => "A cautious LP that gives up some of the battery's range to be always realizable.",
        };

    /// <summary>Whether it cuts off real schedules, so that it can be infeasible where the problem is not.</summary>
    internal bool IsRestrictive => Formulation is Formulation.NaAlLp or Formulation.RobustLp;

    /// <summary>A formulation, solved as it is written.</summary>
    public static Method Of(Formulation formulation) => new(formulation, isExactSolve: false);

    /// <summary>Reads a name such as "ExtnLp" or the paper's "Extn-LP", in any case.</summary>
    /// <exception cref="UsageException">No method has that name.</exception>
    public static Method Parse(string name) => All.FirstOrDefault(method => Matches(name, method.Name))
        ?? throw new UsageException($"--formulation: \"{name}\" is not a formulation. Use {string.Join(", ", All)}, paper or all.");

    /// <summary>Reads names with commas between them, where "all" and "paper" stand for several. Repeats are dropped.</summary>
    /// <exception cref="UsageException">A name is unknown or empty.</exception>
    public static IReadOnlyList<Method> ParseList(string names) =>
        [.. names.Split(',', StringSplitOptions.TrimEntries).SelectMany(name => Group(name) ?? [Parse(name)]).Distinct()];

    /// <summary>Solves a model whose batteries were added in this method's <see cref="Formulation"/>.</summary>
    public Solution Solve(
        Model model, IEnumerable<ModelBlock> blocks, SolveOptions? options = null,
        CancellationToken cancellation = default) =>
        IsExactSolve ? BessSolver.SolveExact(model, blocks, options, cancellation) : BessSolver.Solve(model, options, cancellation);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The methods that a list asks for by their own names, and not through "all" or "paper".</summary>
    internal static IEnumerable<Method> Named(string names) => names.Split(',').Where(name => Group(name) is null).Select(Parse);

    private static IReadOnlyList<Method>? Group(string name) => Matches(name, "all") ? All : Matches(name, "paper") ? Paper : null;

    // A name copied from the paper may hold a typographic dash.
    private static bool Matches(string typed, string name) =>
        string.Concat(typed.Where(c => c is not ('-' or '_' or ' ' or (>= '\u2010' and <= '\u2015'))))
            .Equals(name, StringComparison.OrdinalIgnoreCase);
}
