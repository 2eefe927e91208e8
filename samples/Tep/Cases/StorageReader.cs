using System.Text.Json;
using BessGen;
using BessGen.Studies.Files;

namespace Tep.Cases;

/// <summary>Reads a case's "storage" list. The keys are the battery parameters in camel case.</summary>
internal static class StorageReader
{
    private static readonly Dictionary<string, Action<BessValues, JsonItem>> Parameters = new()
    {
        ["minEnergy"] = (values, item) => values.MinEnergy = item.Bounded(),
        ["maxEnergy"] = (values, item) => values.MaxEnergy = item.Bounded(),
        ["initialEnergy"] = (values, item) => values.InitialEnergy = item.Bounded(),
        ["maxCharge"] = (values, item) => values.MaxCharge = item.Bounded(),
        ["maxDischarge"] = (values, item) => values.MaxDischarge = item.Bounded(),
        ["chargeEfficiency"] = (values, item) => values.ChargeEfficiency = item.Bounded(),
        ["dischargeEfficiency"] = (values, item) => values.DischargeEfficiency = item.Bounded(),
        ["roundTripEfficiency"] = (values, item) => values.RoundTripEfficiency = item.Bounded(),
        ["selfDischargePerHour"] = (values, item) => values.SelfDischargePerHour = item.Bounded(),
        ["finalEnergy"] = (values, item) => values.FinalEnergy = item.Bounded(),
        ["endCondition"] = (values, item) => values.EndCondition = ReadEnd(item),
        ["maxCyclesPerDay"] = (values, item) => values.MaxCyclesPerDay = item.Bounded(),
        ["sizeEnergyFrom"] = (values, item) => values.SizeEnergyFrom = item.Bounded(),
        ["sizeChargeFrom"] = (values, item) => values.SizeChargeFrom = item.Bounded(),
        ["sizeDischargeFrom"] = (values, item) => values.SizeDischargeFrom = item.Bounded(),
        ["durationHours"] = (values, item) => values.DurationHours = item.Bounded(),
    };

    public static List<Storage> Read(IReadOnlyList<JsonItem> items, Func<JsonItem, int> readBus)
    {
        var names = new HashSet<string>();
        var storage = new List<Storage>();
        foreach (var item in items)
        {
            item.AllowOnly(["name", "bus", "energyCost", "chargeCost", "dischargeCost", .. Parameters.Keys]);
            string name = item.Optional("name")?.Name() ?? $"Battery {storage.Count + 1}";
            if (!names.Add(name))
                throw (item.Optional("name") ?? item).Error($"there are two batteries named \"{name}\"");
            storage.Add(new(
                name, readBus(item["bus"]), Battery.From(ReadValues(item, name)),
                SizeCost(item, "energyCost", "sizeEnergyFrom"), SizeCost(item, "chargeCost", "sizeChargeFrom"), SizeCost(item, "dischargeCost", "sizeDischargeFrom")));
        }

        return storage;
    }

    private static BessValues ReadValues(JsonItem item, string name)
    {
        var values = new BessValues();
        foreach (var (key, set) in Parameters)
        {
            if (item.Optional(key) is { } value)
                set(values, value);
        }

        try
        {
            values.Check(name);
            return values;
        }
        catch (BessException error)
        {
            throw (item.Optional(JsonNamingPolicy.CamelCase.ConvertName(error.Parameter ?? "")) ?? item).Error(error.Message);
        }
    }

    private static EndCondition ReadEnd(JsonItem item) =>
        Enum.GetNames<EndCondition>().Contains(item.Text(), StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<EndCondition>(item.Text(), ignoreCase: true)
            : throw item.Error($"\"{item.Text()}\" is not one of {string.Join(", ", Enum.GetNames<EndCondition>())}");

    private static double SizeCost(JsonItem item, string key, string sizeKey) =>
        item.Optional(key) is not { } cost ? 0
        : item.Optional(sizeKey) is null ? throw cost.Error($"this size is fixed, so it has no cost; give {sizeKey} to have it chosen")
        : cost.NotNegative();
}
