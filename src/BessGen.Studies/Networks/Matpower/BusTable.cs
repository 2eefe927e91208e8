using System.Globalization;

namespace BessGen.Studies.Networks;

/// <summary>The buses of a MATPOWER case, without the isolated ones.</summary>
internal sealed class BusTable
{
    private const int Columns = 13, Reference = 3, Isolated = 4;

    private readonly Dictionary<int, (int? Index, int Line)> byId = [];
    private readonly string tableName;

    public BusTable(Literal table)
    {
        tableName = table.Name;
        foreach (var row in table.Table(Columns))
        {
            int id = row.Whole(1, "the bus number"), type = row.Whole(2, "the type", most: Isolated);
            if (!byId.TryAdd(id, (type == Isolated ? null : Names.Count, row.Line)))
                throw row.Error($"bus {id} is given twice, first on line {byId[id].Line}", 1);
            if (type == Isolated)
                continue;

            if (type == Reference)
                References.Add(Names.Count);
            Names.Add(id.ToString(CultureInfo.InvariantCulture));
            Loads.Add((row.Number(3, "Pd"), row.Number(5, "Gs")));
            if (!CaseLimits.IsBounded(Loads[^1].Demand + Loads[^1].Shunt))
                throw row.Error($"Pd + Gs must lie {CaseLimits.Bounds}");
        }

        if (Names.Count == 0)
            throw table.Error("there is no bus in service");
    }

    public List<string> Names { get; } = [];

    public List<int> References { get; } = [];

    public List<(double Demand, double Shunt)> Loads { get; } = [];

    public int IsolatedCount => byId.Count - Names.Count;

    /// <summary>The bus that a cell names, or null if that is isolated.</summary>
    public int? Find(Row row, int column) => byId.TryGetValue(row.Whole(column, "the bus"), out var bus)
        ? bus.Index
        : throw row.Wrong(column, "the bus", $"be in {tableName}");

    /// <summary>The buses in the first two cells, or null if the element is out of service or either is isolated.</summary>
    public (int From, int To)? Ends(Row row, int statusColumn)
    {
        if (!row.IsInService(statusColumn) || (Find(row, 1), Find(row, 2)) is not ({ } from, { } to))
            return null;
        return from != to ? (from, to) : throw row.Error("a line must join two different buses", 2);
    }
}
