using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>Reads a case from JSON. Whatever is wrong is an <see cref="InputException"/> with its path and cause.</summary>
internal sealed class CaseReader
{
    public const int Schema = 1;
    public const string Unlimited = "unlimited";
    public const string Total = "total", Investment = "investment";

    private readonly BusNames buses;
    private (int Steps, string Path)? firstSeries;

    private CaseReader(BusNames buses) => this.buses = buses;

    public static TepCase Read(JsonItem root, string fileName)
    {
        if (root.Optional("schema") is { } schema && schema.Integer() != Schema)
            throw schema.Error($"this release reads cases of schema {Schema}, not {schema.Integer()}");
        root.AllowOnly(
            "schema", "name", "buses", "referenceBuses", "positions", "basePower", "stepHours", "objective",
            "sheddingCost", "curtailmentCost", "generators", "lines", "dcLines", "storage", "days", "order");

        var names = new HashSet<string>();
        var buses = root["buses"].AtLeastOne();
        if (buses.FirstOrDefault(bus => !names.Add(bus.Name())) is { } second)
            throw second.Error($"there are two buses named {Words.Quote(second.Name())}");
        return new CaseReader(new([.. buses.Select(bus => bus.Name())])).ReadCase(root, fileName);
    }

    private TepCase ReadCase(JsonItem root, string fileName)
    {
        double basePower = root.Optional("basePower")?.Positive() ?? 1;
        var equipment = new EquipmentReader(buses, basePower);
        var days = root["days"].AtLeastOne().Select(ReadDay).ToList();
        var network = new TepCase
        {
            Name = root.Optional("name")?.Name() ?? fileName,
            Buses = buses.All,
            ReferenceBuses = root.Optional("referenceBuses")?.AtLeastOne().Select(buses.Find).ToList() ?? [0],
            Days = days,
            Grid = ReadGrid(root),
            Generators = [.. root.List("generators").Select(equipment.ReadGenerator)],
            Lines = [.. root.List("lines").Select(equipment.ReadLine)],
            DcLines = [.. root.List("dcLines").Select(equipment.ReadDcLine)],
            Storage = StorageReader.Read(root.List("storage"), buses),
            BasePower = basePower,
            SheddingCost = root.Optional("sheddingCost")?.NotNegative(),
            CurtailmentCost = root.Optional("curtailmentCost")?.Bounded() ?? 0,
            InvestmentOnly = root.Optional("objective")?.OneOf(Total, Investment) == Investment,
            Positions = root.Optional("positions") is { } positions ? ReadPositions(positions) : null,
        };
        if (network is { InvestmentOnly: true, SheddingCost: not null })
            throw root["sheddingCost"].Error("shedding would be free, since the objective is \"investment\"");
        if (CaseLimits.SizeFault(network, (long)days.Count * network.Grid.Steps) is { } tooLarge)
            throw root["days"].Error(tooLarge);
        if (root.Optional("order") is not { } order)
            return network;

        network = OrderReader.Apply(network, order, root["days"].Items());
        return CaseLimits.LinkFault(network) is { } fault ? throw order.Error(fault) : network;
    }

    private TimeGrid ReadGrid(JsonItem root)
    {
        int steps = firstSeries?.Steps ?? throw root["days"].Error("no day has a demand or a renewable series");
        var hours = root.Optional("stepHours");
        try
        {
            return hours?.Kind == System.Text.Json.JsonValueKind.Array
                ? TimeGrid.FromHours(ReadSeries(hours))
                : TimeGrid.UniformHours(steps, hours?.Positive() ?? 1);
        }
        catch (BessException error)
        {
            throw (steps > TimeGrid.MaxSteps ? root["days"] : root["stepHours"]).Error(error.Message);
        }
    }

    private Day ReadDay(JsonItem item, int index)
    {
        item.AllowOnly("name", "weight", "demand", "renewable", "injection");
        string name = item.Optional("name")?.Name() ?? $"Day {index + 1}";
        double weight = item.Optional("weight")?.Positive() ?? 1;
        return new(name, weight, ByBus(item.Optional("demand")), ByBus(item.Optional("renewable")))
        {
            Injection = ByBus(item.Optional("injection")),
        };
    }

    private Dictionary<int, double[]> ByBus(JsonItem? item) => (item?.Members() ?? [])
        .ToDictionary(member => buses.Find(member.Key, member.Value.Error), member => ReadSeries(member.Value));

    private double[] ReadSeries(JsonItem item)
    {
        double[] values = [.. item.AtLeastOne().Select(value => value.NotNegative())];
        var (steps, path) = firstSeries ??= (values.Length, item.Path);
        return values.Length == steps ? values : throw item.Error(
            $"every series must have the same length, but this one has {values.Length} values and {path} has {steps}");
    }

    private (double X, double Y)[] ReadPositions(JsonItem item)
    {
        foreach (var (bus, position) in item.Members())
            buses.Find(bus, position.Error);
        return [.. buses.All.Select(bus => item[bus].Pair("a position must be [x, y]"))];
    }
}
