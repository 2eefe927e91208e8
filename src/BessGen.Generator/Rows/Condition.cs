namespace BessGen.Generator.Rows;

/// <summary>Whether a row is written: never, always, or as C# decides at run time.</summary>
internal sealed record Condition(string Code)
{
    public static readonly Condition Never = new("false");

    public static readonly Condition Always = new("true");

    public static Condition operator &(Condition a, Condition b) =>
        a == Never || b == Always ? a : b == Never || a == Always ? b : new($"{a.Code} && {b.Code}");
}
