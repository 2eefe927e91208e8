namespace BessGen.Rules;

/// <summary>A solver of OR-Tools and what it can take. The runtime and BESS101 both go by this table.</summary>
/// <param name="Name">Its short name.</param>
/// <param name="LongName">Its name in OR-Tools' enums.</param>
internal sealed record SolverKind(string Name, string LongName)
{
    private static readonly SolverKind[] All =
    [
        new("highs", "highs_mixed_integer_programming"),
        new("highs_lp", "highs_linear_programming"),
        new("glop", "glop_linear_programming"),
        new("pdlp", "pdlp_linear_programming") { TakesSquares = true },
        new("scip", "scip_mixed_integer_programming") { TakesSquares = true, TakesEnforcedRows = true },
        new("gurobi", "gurobi_mixed_integer_programming") { TakesSquares = true, TakesEnforcedRows = true },
        new("gurobi_lp", "gurobi_linear_programming"),
        new("xpress", "xpress_mixed_integer_programming"),
        new("xpress_lp", "xpress_linear_programming"),
        new("cplex", "cplex_mixed_integer_programming"),
        new("cplex_lp", "cplex_linear_programming"),
        new("glpk", "glpk_mixed_integer_programming"),
        new("glpk_lp", "glpk_linear_programming"),
        new("cbc", "cbc_mixed_integer_programming"),
        new("clp", "clp_linear_programming"),
        new("sat", "sat_integer_programming") { IsIntegerOnly = true },
        new("bop", "bop_integer_programming") { IsIntegerOnly = true },
        new("knapsack", "knapsack_mixed_integer_programming") { IsIntegerOnly = true },
    ];

    /// <summary>Whether it drops integrality and still reports an optimum.</summary>
    public bool IsLpOnly => LongName.EndsWith("_linear_programming", StringComparison.Ordinal);

    public bool IsIntegerOnly { get; init; }

    public bool TakesSquares { get; init; }

    public bool TakesEnforcedRows { get; init; }

    /// <summary>Reads a name as OR-Tools does: in any case, with dashes or underscores, and with an optional "_mip".</summary>
    public static SolverKind? Find(string name)
    {
        const string Optional = "_mip";
        string id = name.Trim().Replace('-', '_').ToLowerInvariant();
        string stem = id.EndsWith(Optional, StringComparison.Ordinal) ? id.Remove(id.Length - Optional.Length) : id;
        stem = stem == "cp_sat" ? "sat" : stem;
        return Array.Find(All, kind => kind.LongName == id || kind.Name == stem);
    }
}
