using System.Globalization;
using System.Text.Json;
using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>The kinds of value that a case holds.</summary>
internal static class CaseValues
{
    /// <summary>A text, or a whole number, since buses are often numbered.</summary>
    public static string Name(this JsonItem item) =>
        item.Kind == JsonValueKind.Number ? item.Integer().ToString(CultureInfo.InvariantCulture)
        : string.IsNullOrWhiteSpace(item.Text()) ? throw item.Error("a name must not be empty")
        : item.Text();

    public static double Bounded(this JsonItem item) =>
        CaseLimits.IsBounded(item.Number()) ? item.Number() : throw item.Wrong($"lie {CaseLimits.Bounds}");

    public static double NotNegative(this JsonItem item) =>
        item.Number() >= 0 ? item.Bounded() : throw item.Wrong("be at least 0");

    public static double Positive(this JsonItem item) =>
        item.Number() > 0 ? item.Bounded() : throw item.Wrong("be above 0");

    /// <summary>A limit, for which the text "unlimited" stands for the given infinity.</summary>
    public static double Limit(this JsonItem item, double infinity, Func<JsonItem, double> read) =>
        item.Kind == JsonValueKind.String && item.Text() == CaseReader.Unlimited ? infinity : read(item);

    public static int Count(this JsonItem item, int most) =>
        item.Integer() < 0 ? throw item.Wrong("be at least 0")
        : item.Integer() > most ? throw item.Wrong($"be at most {most}")
        : item.Integer();

    public static (double, double) Pair(this JsonItem item, string what) =>
        item.Items() is [var first, var second] ? (first.Bounded(), second.Bounded()) : throw item.Error(what);

    public static string OneOf(this JsonItem item, params string[] names) =>
        Array.Find(names, name => name.Equals(item.Text(), StringComparison.OrdinalIgnoreCase))
        ?? throw item.Error($"{Words.Quote(item.Text())} is not one of {string.Join(", ", names)}");

    public static IReadOnlyList<JsonItem> List(this JsonItem item, string key) => item.Optional(key)?.Items() ?? [];

    public static IReadOnlyList<JsonItem> AtLeastOne(this JsonItem item) =>
        item.Items() is { Count: > 0 } items ? items : throw item.Error("the list must not be empty");

    public static InputException Wrong(this JsonItem item, string must) =>
        item.Error(string.Create(CultureInfo.InvariantCulture, $"the value is {item.Number()}, but must {must}"));
}
