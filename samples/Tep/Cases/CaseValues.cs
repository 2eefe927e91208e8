using System.Globalization;
using System.Text.Json;
using BessGen.Studies.Files;

namespace Tep.Cases;

/// <summary>The kinds of value that a case holds.</summary>
internal static class CaseValues
{
    // Solvers take larger numbers for infinity, or refuse the model without saying where.
    private const double Largest = 1e15;

    /// <summary>A text, or a whole number, since buses are often numbered.</summary>
    public static string Name(this JsonItem item) =>
        item.Kind == JsonValueKind.Number ? item.Integer().ToString(CultureInfo.InvariantCulture)
        : string.IsNullOrWhiteSpace(item.Text()) ? throw item.Error("a name must not be empty")
        : item.Text();

    public static double Bounded(this JsonItem item) => Math.Abs(item.Number()) <= Largest ? item.Number() : throw item.Wrong("lie between -1e15 and 1e15");

    public static double NotNegative(this JsonItem item) => item.Number() >= 0 ? item.Bounded() : throw item.Wrong("be at least 0");

    public static double Positive(this JsonItem item) => item.Number() > 0 ? item.Bounded() : throw item.Wrong("be above 0");

    public static int Count(this JsonItem item, int most) =>
        item.Integer() < 0 ? throw item.Wrong("be at least 0") : item.Integer() > most ? throw item.Wrong($"be at most {most}") : item.Integer();

    public static IReadOnlyList<JsonItem> List(this JsonItem item, string key) => item.Optional(key)?.Items() ?? [];

    public static IReadOnlyList<JsonItem> AtLeastOne(this JsonItem item) => item.Items() is { Count: > 0 } items ? items : throw item.Error("the list must not be empty");

    private static InputException Wrong(this JsonItem item, string must) =>
        item.Error(string.Create(CultureInfo.InvariantCulture, $"the value is {item.Number()}, but must {must}"));
}
