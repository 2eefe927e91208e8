using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>Reads the generators, lines and DC lines of a JSON case.</summary>
internal sealed class EquipmentReader(BusNames buses, double basePower)
{
    private const int MaxNewCircuits = 100;

    private static readonly string[] PowerKeys = ["min", "max", "cost", "quadraticCost", "fixedCost", "costPoints"];

    public Generator ReadGenerator(JsonItem item, int index)
    {
        item.AllowOnly(["name", "bus", .. PowerKeys]);
        var (min, max) = ReadRange(item);
        double linear = item.Optional("costPoints") is null ? item["cost"].Bounded() : item.Optional("cost")?.Bounded() ?? 0;
        string name = item.Optional("name")?.Name() ?? $"Generator {index + 1}";
        return new(name, buses.Find(item["bus"]), max, ReadCost(item, linear, min, max), min);
    }

    public DcLine ReadDcLine(JsonItem item)
    {
        item.AllowOnly(["from", "to", "fixedLoss", "lossShare", .. PowerKeys]);
        var (from, to) = ReadEnds(item);
        var (min, max) = ReadRange(item);
        var cost = ReadCost(item, item.Optional("cost")?.Bounded() ?? 0, min, max);
        double share = item.Optional("lossShare")?.NotNegative() ?? 0;
        return share < 1
            ? new(from, to, min, max, cost, item.Optional("fixedLoss")?.Bounded() ?? 0, share)
            : throw item["lossShare"].Wrong("be below 1");
    }

    public Line ReadLine(JsonItem item)
    {
        item.AllowOnly(
            "from", "to", "circuits", "reactance", "susceptance", "capacity",
            "shift", "minAngle", "maxAngle", "upgrade", "newCircuits");
        var (from, to) = ReadEnds(item);
        double capacity = item["capacity"].Limit(double.PositiveInfinity, CaseValues.NotNegative);
        var line = new Line(from, to, ReadReactance(item), capacity)
        {
            Circuits = item.Optional("circuits")?.Count(int.MaxValue) ?? 1,
            Upgrade = ReadOffer(item.Optional("upgrade"), max => max.NotNegative()),
            NewCircuits = ReadOffer(item.Optional("newCircuits"), max => max.Count(MaxNewCircuits)),
            Shift = item.Optional("shift")?.Bounded() ?? 0,
            MinAngle = item.Optional("minAngle")?.Bounded() ?? double.NegativeInfinity,
            MaxAngle = item.Optional("maxAngle")?.Bounded() ?? double.PositiveInfinity,
        };

        if (line.MinAngle > line.MaxAngle)
            throw item["minAngle"].Wrong("not be above maxAngle");
        if (line is { Circuits: 0, Upgrade: not null })
            throw item["upgrade"].Error("there is no existing circuit to upgrade; use newCircuits");
        return line;
    }

    private static (double Min, double Max) ReadRange(JsonItem item)
    {
        var given = item.Optional("min");
        double min = given?.Limit(double.NegativeInfinity, CaseValues.Bounded) ?? 0;
        double max = item["max"].Limit(double.PositiveInfinity, given is null ? CaseValues.NotNegative : CaseValues.Bounded);
        return min <= max ? (min, max) : throw item["min"].Error(FormattableString.Invariant($"{min} is above max, {max}"));
    }

    private static CostCurve ReadCost(JsonItem item, double linear, double min, double max)
    {
        var points = item.Optional("costPoints")?.AtLeastOne().Select(point => point.Pair("a point must be [power, cost]"));
        var cost = new CostCurve(linear)
        {
            Quadratic = item.Optional("quadraticCost")?.NotNegative() ?? 0,
            Fixed = item.Optional("fixedCost")?.Bounded() ?? 0,
        };
        if (points is null)
            return cost;

        cost = cost with { Points = CostCurve.WithoutRepeats([.. points]) };
        return cost.Fault(min, max) is { } fault ? throw item["costPoints"].Error(fault) : cost;
    }

    private static Offer? ReadOffer(JsonItem? item, Func<JsonItem, double> readMax)
    {
        item?.AllowOnly("max", "cost");
        return item is null ? null : new(readMax(item["max"]), item["cost"].NotNegative());
    }

    private (int From, int To) ReadEnds(JsonItem item)
    {
        int from = buses.Find(item["from"]), to = buses.Find(item["to"]);
        return from != to ? (from, to) : throw item["to"].Error("a line must join two different buses");
    }

    // A reactance that is not positive is nearly always a slip, so the rare true one has a key of its own.
    private double ReadReactance(JsonItem item)
    {
        if (item.Optional("susceptance") is not { } susceptance)
        {
            double reactance = item["reactance"].Positive();
            return CaseLimits.IsSusceptance(basePower / reactance)
                ? reactance
                : throw item["reactance"].Error($"basePower / reactance must lie {CaseLimits.SusceptanceBounds}");
        }

        if (item.Optional("reactance") is not null)
            throw susceptance.Error("give the reactance or the susceptance, but not both");
        return susceptance.Number() == 0 ? double.PositiveInfinity
            : CaseLimits.IsSusceptance(basePower * susceptance.Number()) ? 1 / susceptance.Number()
            : throw susceptance.Error($"basePower × |susceptance| must be 0, or lie {CaseLimits.SusceptanceBounds}");
    }
}
