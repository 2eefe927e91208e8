using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Members = System.Collections.Generic.IEnumerable<(string Key, object? Value)>;

namespace BessGen.Studies.Networks;

/// <summary>Writes a case as JSON for people to edit: a line for each element or series, and no key at its default.</summary>
internal static class CaseWriter
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static string Write(TepCase network)
    {
        var text = new StringBuilder();
        Append(text, Describe(network), "");
        return text.Append('\n').ToString();
    }

    private static Spread Describe(TepCase network)
    {
        var buses = network.Buses;
        double[] hours = [.. Enumerable.Range(0, network.Grid.Steps).Select(network.Grid.Hours)];
        var positions = network.Positions?.Select((at, bus) => (buses[bus], (object?)new[] { at.X, at.Y }));
        Spread? ByBus(IReadOnlyDictionary<int, double[]> series) =>
            series.Count == 0 ? null : new(series.OrderBy(at => at.Key).Select(at => (buses[at.Key], (object?)at.Value)));

        return Object(
            ("schema", CaseReader.Schema),
            ("name", network.Name),
            ("buses", buses),
            ("referenceBuses", network.ReferenceBuses is [0] ? null : network.ReferenceBuses.Select(bus => buses[bus])),
            ("positions", positions is null ? null : new Spread(positions)),
            ("basePower", network.BasePower),
            ("stepHours", hours.Distinct().Count() == 1 ? hours[0] : hours),
            ("objective", network.InvestmentOnly ? CaseReader.Investment : null),
            ("sheddingCost", network.SheddingCost),
            ("curtailmentCost", NotZero(network.CurtailmentCost)),
            ("generators", List(network.Generators, generator => Describe(generator, buses))),
            ("lines", List(network.Lines, line => Describe(line, buses))),
            ("dcLines", List(network.DcLines, line => Describe(line, buses))),
            ("storage", List(network.Storage, storage => Describe(storage, buses))),
            ("days", List(network.Days, day => Object(
                ("name", day.Name),
                ("weight", day.Weight),
                ("demand", ByBus(day.Demand)),
                ("renewable", ByBus(day.Renewable)),
                ("injection", ByBus(day.Injection))))),
            ("order", network.Order));
    }

    private static Members Describe(Generator generator, IReadOnlyList<string> buses) =>
    [
        ("name", generator.Name),
        ("bus", buses[generator.Bus]),
        .. Power(generator.Min, generator.Max, generator.Cost),
    ];

    private static Members Describe(DcLine line, IReadOnlyList<string> buses) =>
    [
        ("from", buses[line.From]),
        ("to", buses[line.To]),
        .. Power(line.Min, line.Max, line.Cost),
        ("fixedLoss", NotZero(line.FixedLoss)),
        ("lossShare", NotZero(line.LossShare)),
    ];

    private static Members Describe(Line line, IReadOnlyList<string> buses) =>
    [
        ("from", buses[line.From]),
        ("to", buses[line.To]),
        ("circuits", line.Circuits == 1 ? null : line.Circuits),
        1 / line.Reactance > 0 ? ("reactance", line.Reactance) : ("susceptance", 1 / line.Reactance),
        ("capacity", Limit(line.Capacity)),
        ("shift", NotZero(line.Shift)),
        ("minAngle", double.IsFinite(line.MinAngle) ? line.MinAngle : null),
        ("maxAngle", double.IsFinite(line.MaxAngle) ? line.MaxAngle : null),
        ("upgrade", Describe(line.Upgrade)),
        ("newCircuits", Describe(line.NewCircuits)),
    ];

    private static Members? Describe(Offer? offer) => offer is null ? null : [("max", offer.Max), ("cost", offer.Cost)];

    private static Members Describe(Storage storage, IReadOnlyList<string> buses) =>
    [
        ("name", storage.Name),
        ("bus", buses[storage.Bus]),
        .. StorageReader.Parameters.Select(parameter => (parameter.Key, parameter.Value.GetValue(storage.Values))),
        ("wearCost", NotZero(storage.WearCost)),
        ("maxCycles", storage.MaxCycles),
        ("bestEffort", storage.BestEffort ? true : null),
        ("previousNetPower", storage.PreviousNetPower),
        ("energyCost", NotZero(storage.EnergyCost)),
        ("chargeCost", NotZero(storage.ChargeCost)),
        ("dischargeCost", NotZero(storage.DischargeCost)),
    ];

    private static Members Power(double min, double max, CostCurve cost) =>
    [
        ("min", min == 0 ? null : Limit(min)),
        ("max", Limit(max)),
        ("cost", cost.Points.Count == 0 ? cost.Linear : NotZero(cost.Linear)),
        ("quadraticCost", NotZero(cost.Quadratic)),
        ("fixedCost", NotZero(cost.Fixed)),
        ("costPoints", cost.Points.Count == 0 ? null : cost.Points.Select(point => new[] { point.Power, point.Cost })),
    ];

    private static double? NotZero(double value) => value == 0 ? null : value;

    private static object Limit(double value) => double.IsFinite(value) ? value : CaseReader.Unlimited;

    private static Spread Object(params (string Key, object? Value)[] members) => new(members);

    private static Spread? List<T>(IReadOnlyList<T> items, Func<T, object> describe) =>
        items.Count == 0 ? null : new(items.Select(item => ("", (object?)describe(item))), IsList: true);

    private static void Append(StringBuilder text, object value, string indent)
    {
        if (value is not Spread spread)
        {
            text.Append(Inline(value));
            return;
        }

        string inner = indent + "  ", separator = "\n";
        text.Append(spread.IsList ? '[' : '{');
        foreach (var (key, member) in spread.Members.Where(member => member.Value is not null))
        {
            text.Append(separator).Append(inner).Append(spread.IsList ? "" : $"{Inline(key)}: ");
            Append(text, member!, inner);
            separator = ",\n";
        }

        text.Append('\n').Append(indent).Append(spread.IsList ? ']' : '}');
    }

    private static string Inline(object value) => value switch
    {
        string or Enum => JsonSerializer.Serialize(value.ToString(), Readable),
        Members members => $"{{ {string.Join(", ", InlineMembers(members))} }}",
        System.Collections.IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Inline))}]",
        _ => JsonSerializer.Serialize(value),
    };

    private static IEnumerable<string> InlineMembers(Members members) => members
        .Where(member => member.Value is not null)
        .Select(member => $"{Inline(member.Key)}: {Inline(member.Value!)}");

    /// <summary>An object or a list with a line for each member.</summary>
    private sealed record Spread(Members Members, bool IsList = false);
}
