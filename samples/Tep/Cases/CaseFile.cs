using BessGen;
using BessGen.Studies.Files;

namespace Tep.Cases;

/// <summary>Reads a case from JSON. Whatever is wrong is an <see cref="InputException"/> with its path and cause.</summary>
public sealed class CaseFile
{
    private const int Schema = 1;
    private const int MaxNewCircuits = 100;

    // Far above a real case, yet a short file could otherwise ask for more variables than memory holds.
    private const double MaxModelSize = 20_000_000;

    private readonly Dictionary<string, int> buses = [];
    private (int Steps, string Path)? firstSeries;
    private double basePower;

    private CaseFile()
    {
    }

    public static TepCase Read(string path, string? encoding = null) => new CaseFile().ReadCase(JsonFile.Read(path, encoding), Path.GetFileName(path));

    public static TepCase Parse(string json, string name) => new CaseFile().ReadCase(JsonFile.Parse(json, name), name);

    private TepCase ReadCase(JsonItem root, string fileName)
    {
        if (root.Optional("schema") is { } schema && schema.Integer() != Schema)
            throw schema.Error($"this release reads cases of schema {Schema}, not {schema.Integer()}");
        root.AllowOnly("schema", "name", "buses", "positions", "basePower", "stepHours", "sheddingCost", "curtailmentCost", "generators", "lines", "storage", "days");

        foreach (var bus in root["buses"].AtLeastOne())
        {
            if (!buses.TryAdd(bus.Name(), buses.Count))
                throw bus.Error($"there are two buses named \"{bus.Name()}\"");
        }

        basePower = root.Optional("basePower")?.Positive() ?? 1;
        var days = root["days"].AtLeastOne().Select(ReadDay).ToList();
        var tepCase = new TepCase
        {
            Name = root.Optional("name")?.Name() ?? fileName,
            Buses = [.. buses.Keys],
            Days = days,
            Grid = ReadGrid(root),
            Generators = [.. root.List("generators").Select(ReadGenerator)],
            Lines = [.. root.List("lines").Select(ReadLine)],
            Storage = StorageReader.Read(root.List("storage"), Bus),
            BasePower = basePower,
            SheddingCost = root.Optional("sheddingCost")?.NotNegative(),
            CurtailmentCost = root.Optional("curtailmentCost")?.Bounded() ?? 0,
            Positions = root.Optional("positions") is { } positions ? ReadPositions(positions) : null,
        };

        double parts = buses.Count + tepCase.Generators.Count + 3 * tepCase.Storage.Count + tepCase.Lines.Sum(line => 1 + (line.NewCircuits?.Max ?? 0));
        double size = parts * days.Count * tepCase.Grid.Steps;
        return size <= MaxModelSize ? tepCase : throw root["days"].Error($"the model would have about {size:N0} variables, and the limit is {MaxModelSize:N0}; use fewer days or steps");
    }

    private TimeGrid ReadGrid(JsonItem root)
    {
        int steps = firstSeries?.Steps ?? throw root["days"].Error("no day has a demand or a renewable series");
        try
        {
            return TimeGrid.UniformHours(steps, root.Optional("stepHours")?.Positive() ?? 1);
        }
        catch (BessException error)
        {
            throw (steps > TimeGrid.MaxSteps ? root["days"] : root["stepHours"]).Error(error.Message);
        }
    }

    private Generator ReadGenerator(JsonItem item, int index)
    {
        item.AllowOnly("name", "bus", "max", "cost", "min");
        double max = item["max"].NotNegative(), min = item.Optional("min")?.NotNegative() ?? 0;
        return min <= max
            ? new(item.Optional("name")?.Name() ?? $"Generator {index + 1}", Bus(item["bus"]), max, item["cost"].Bounded(), min)
            : throw item["min"].Error($"{min} is above max, {max}");
    }

    private Line ReadLine(JsonItem item)
    {
        item.AllowOnly("from", "to", "circuits", "reactance", "capacity", "upgrade", "newCircuits");
        var line = new Line(
            Bus(item["from"]), Bus(item["to"]), item["reactance"].Positive(), item["capacity"].NotNegative(),
            item.Optional("circuits")?.Count(int.MaxValue) ?? 1,
            ReadOffer(item.Optional("upgrade"), max => max.NotNegative()),
            ReadOffer(item.Optional("newCircuits"), max => max.Count(MaxNewCircuits)));

        // A solver drops a tiny coefficient, which would cut the line without a word.
        if (basePower / line.Reactance is < 1e-6 or > 1e12)
            throw item["reactance"].Error("basePower / reactance must lie between 1e-6 and 1e12");
        if (line.From == line.To)
            throw item["to"].Error("a line must join two different buses");
        if (line is { Circuits: 0, Upgrade: not null })
            throw item["upgrade"].Error("there is no existing circuit to upgrade; use newCircuits");
        return line;
    }

    private static Offer? ReadOffer(JsonItem? item, Func<JsonItem, double> readMax)
    {
        item?.AllowOnly("max", "cost");
        return item is null ? null : new(readMax(item["max"]), item["cost"].NotNegative());
    }

    private Day ReadDay(JsonItem item, int index)
    {
        item.AllowOnly("name", "weight", "demand", "renewable");
        return new(item.Optional("name")?.Name() ?? $"Day {index + 1}", item.Optional("weight")?.Positive() ?? 1, ByBus(item.Optional("demand")), ByBus(item.Optional("renewable")));
    }

    private Dictionary<int, double[]> ByBus(JsonItem? item) =>
        (item?.Members() ?? []).ToDictionary(member => Bus(member.Key, member.Value), member => ReadSeries(member.Value));

    private double[] ReadSeries(JsonItem item)
    {
        double[] values = [.. item.AtLeastOne().Select(value => value.NotNegative())];
        var (steps, path) = firstSeries ??= (values.Length, item.Path);
        return values.Length == steps ? values : throw item.Error($"every series must have the same length, but this one has {values.Length} values and {path} has {steps}");
    }

    private (double X, double Y)[] ReadPositions(JsonItem item)
    {
        foreach (var (bus, position) in item.Members())
            Bus(bus, position);
        return [.. buses.Keys.Select(bus => item[bus].Items() is [var x, var y] ? (x.Bounded(), y.Bounded()) : throw item[bus].Error("a position must be [x, y]"))];
    }

    private int Bus(JsonItem item) => Bus(item.Name(), item);

    private int Bus(string name, JsonItem at) => buses.TryGetValue(name, out int bus)
        ? bus
        : throw at.Error($"unknown bus \"{name}\"; the buses are {string.Join(", ", buses.Keys.Take(10))}{(buses.Count > 10 ? ", …" : "")}");
}
