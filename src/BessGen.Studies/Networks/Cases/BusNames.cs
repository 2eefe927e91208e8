using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>Finds a bus by its name.</summary>
internal sealed class BusNames(IReadOnlyList<string> names)
{
    private readonly Dictionary<string, int> indexes = names.Select(KeyValuePair.Create).ToDictionary();

    public IReadOnlyList<string> All => names;

    public int Find(JsonItem item) => Find(item.Name(), item.Error);

    public int Find(string name, Func<string, InputException> error) => indexes.TryGetValue(name, out int bus)
        ? bus
        : throw error($"unknown bus {Words.Quote(name)}; the buses are {Words.List(names)}");
}
