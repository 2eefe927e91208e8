using System.Text;
using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>Reads the generators, DC lines and storage of a MATPOWER case.</summary>
internal sealed class EquipmentTables(BusTable buses)
{
    private const int GeneratorColumns = 10, DcLineColumns = 17, StorageColumns = 17;

    /// <param name="table">The generators.</param>
    /// <param name="costs">Their costs.</param>
    /// <param name="names">Their names, if the file has them.</param>
    /// <param name="asciiOnly">Whether other characters are in an unknown code page.</param>
    public IEnumerable<Generator> Generators(Literal table, CostTable costs, Literal? names, bool asciiOnly)
    {
        var rows = table.Table(GeneratorColumns);
        for (int i = 0; i < rows.Count; i++)
        {
            if (!rows[i].IsInService(8) || buses.Find(rows[i], 1) is not { } bus)
                continue;

            string? given = names?.Rows.Count == rows.Count ? names.Rows[i].Text?.Trim() : null;
            bool isReadable = !string.IsNullOrEmpty(given) && (!asciiOnly || Ascii.IsValid(given));
            string name = isReadable ? Names.Normalize(given!, NormalizationForm.FormC) : $"Generator {i + 1}";
            var (min, max) = Range(rows[i], minColumn: 10, maxColumn: 9);
            yield return new(name, bus, max, costs.Of(i, min, max), min);
        }
    }

    public IEnumerable<DcLine> DcLines(Literal table, CostTable costs)
    {
        var rows = table.Table(DcLineColumns);
        for (int i = 0; i < rows.Count; i++)
        {
            if (buses.Ends(rows[i], statusColumn: 3) is not var (from, to))
                continue;

            var (min, max) = Range(rows[i], minColumn: 10, maxColumn: 11);
            double share = rows[i].NotNegative(17, "loss1");
            yield return share < 1
                ? new(from, to, min, max, costs.Of(i, min, max), rows[i].Number(16, "loss0"), share)
                : throw rows[i].Wrong(17, "loss1", "be below 1");
        }
    }

    public IEnumerable<Storage> Storage(Literal table)
    {
        var rows = table.Table(StorageColumns);
        for (int i = 0; i < rows.Count; i++)
        {
            string name = $"Storage {i + 1}";
            if (rows[i].IsInService(17) && buses.Find(rows[i], 1) is { } bus)
                yield return new(name, bus, Battery(rows[i], name));
        }
    }

    private static (double Min, double Max) Range(Row row, int minColumn, int maxColumn)
    {
        double min = row.Limit(minColumn, "Pmin", double.NegativeInfinity);
        double max = row.Limit(maxColumn, "Pmax", double.PositiveInfinity);
        return min <= max ? (min, max) : throw row.Wrong(minColumn, "Pmin", "not be above Pmax");
    }

    private static BessValues Battery(Row row, string name)
    {
        var values = new BessValues
        {
            InitialEnergy = row.Number(4, "the energy"),
            MaxEnergy = row.Number(5, "the energy rating"),
            MaxCharge = row.Number(6, "the charge rating"),
            MaxDischarge = row.Number(7, "the discharge rating"),
            ChargeEfficiency = row.Number(8, "the charge efficiency"),
            DischargeEfficiency = row.Number(9, "the discharge efficiency"),
            EndCondition = EndCondition.Free,
        };
        try
        {
            values.Check(name);
            return values;
        }
        catch (BessException broken)
        {
            throw row.Error(broken.Message);
        }
    }
}
