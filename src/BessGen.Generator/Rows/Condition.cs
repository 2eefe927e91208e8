namespace BessGen.Generator.Rows;

/// <summary>Whether a row is written: never, always, or as C# decides at run time.</summary>
internal sealed record Condition(string Code)
{
    public static readonly Condition Never = new("false");

    public static readonly Condition Always = new("true");

    public static Condition operator &(Condition a, Condition b) =>
        a == Never || b == Always ? a : b == Never || a == Always ? b : new($"{a.Code} && {b.Code}");

    public static Condition operator |(Condition a, Condition b) =>
        a == Always || b == Never ? a : b == Always || a == Never ? b : new($"({a.Code} || {b.Code})");

    /// <summary>A test at run time that is needed only where this condition may hold.</summary>
    public Condition Narrowed(string code) => this == Never ? Never : new(code);

    /// <summary>One number where this holds, and another where it does not.</summary>
    public Scalar Choose(Scalar yes, Scalar no) =>
        this == Always ? yes : this == Never ? no : Scalar.Code($"({Code} ? {yes} : {no})");
}
