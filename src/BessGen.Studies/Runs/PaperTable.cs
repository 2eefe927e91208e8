using BessGen.Studies.Commands;

namespace BessGen.Studies.Runs;

/// <summary>Published figures for fleets of 1, 2, 3 … batteries.</summary>
/// <param name="name">What the paper calls the table.</param>
/// <param name="note">What a reader must know to compare with it.</param>
public sealed class PaperTable(string name, string note)
{
    /// <summary>The key of the share of simultaneous steps.</summary>
    public const string SimultaneousShare = "simultaneousShare";

    /// <summary>The key of the mean time.</summary>
    public const string Seconds = "seconds";

    private readonly Dictionary<(string Key, string Formulation), double[]> figures = [];

    internal string Name => name;

    internal string Note => note;

    /// <summary>Adds one figure for each formulation and fleet size.</summary>
    /// <param name="key">The key of the study's own figure.</param>
    /// <param name="unit">The printed unit in the study's units: 0.01 for per cent, 0.001 for milliseconds.</param>
    /// <param name="rows">The figures as printed.</param>
    public PaperTable With(string key, decimal unit, params (Formulation Formulation, decimal[] ByFleet)[] rows)
    {
        foreach (var (formulation, byFleet) in rows)
            figures.Add((key, formulation.ToString()), [.. byFleet.Select(figure => (double)(figure * unit))]);
        return this;
    }

    internal bool Has(string key) => figures.Keys.Any(figure => figure.Key == key);

    internal double? Find(string key, string formulation, int fleet)
    {
        // Exact has the optimum of the paper's exact model, though not its time.
        if (formulation == Method.Exact.Name && key != Seconds)
            formulation = nameof(Formulation.ExactMilp);
        return figures.TryGetValue((key, formulation), out var byFleet) && fleet <= byFleet.Length ? byFleet[fleet - 1] : null;
    }
}
