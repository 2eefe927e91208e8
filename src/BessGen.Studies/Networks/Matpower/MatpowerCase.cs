using System.Text;
using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Networks;

/// <summary>A MATPOWER file as a network, and the loads from which its time is made.</summary>
/// <param name="Network">Everything but the days.</param>
/// <param name="Loads">For each bus: its Pd, which follows a profile, and its Gs, which does not.</param>
internal sealed record MatpowerCase(TepCase Network, IReadOnlyList<(double Demand, double Shunt)> Loads)
{
    private const string UnreadNames =
        $"Some generators are numbered, since their names cannot be read. {TextFile.UnnamedCodePage}";

    // What is read, and what cannot change the cost of an hour.
    private static readonly string[] Known =
    [
        "version", "baseMVA", "bus", "gen", "branch", "gencost", "dcline", "dclinecost", "ne_branch", "storage",
        "gen_name", "bus_name", "gentype", "genfuel", "areas", "time_elapsed",
    ];

    public static MatpowerCase Read(TextFile file, DcModel model)
    {
        var source = Read(file.Text, file.Path, model);
        string Advised(string note) =>
            note == UnreadNames ? $"{note} {file.Advise(text => Read(text, file.Path, model))}".TrimEnd() : note;

        return source with { Network = source.Network with { Notes = [.. source.Network.Notes.Select(Advised)] } };
    }

    public static MatpowerCase Read(DecodedText text, string path, DcModel model)
    {
        var script = new Script(text.Text, path);
        var buses = new BusTable(script["bus"]);
        double basePower = ReadBase(script["baseMVA"]);
        var branches = new BranchTables(buses, basePower, model);
        var equipment = new EquipmentTables(buses);
        var costs = new CostTable(script.Optional("gencost"), script["gen"]);
        Line[] candidates = script.Optional("ne_branch") is { } offers ? [.. branches.Candidates(offers)] : [];
        if (costs.IsEmpty && candidates.Length == 0 && script["gen"].Rows.Count > 0)
            throw new InputException($"The file has no {script.Prefix}gencost, so there is no cost to minimise.", path);

        var network = new TepCase
        {
            Name = Path.GetFileName(path),
            Buses = buses.Names,
            ReferenceBuses = buses.References.Count > 0 ? buses.References : [0],
            BasePower = basePower,
            Generators = [.. equipment.Generators(script["gen"], costs, script.Optional("gen_name"), text.UnknownCodePage)],
            Lines = [.. branches.Existing(script["branch"], IsVersion1(script)), .. candidates],
            DcLines = model == DcModel.PowerModels && script.Optional("dcline") is { } links
                ? [.. equipment.DcLines(links, new(script.Optional("dclinecost"), links))]
                : [],
            Storage = script.Optional("storage") is { } stores ? [.. equipment.Storage(stores)] : [],
            Days = [],
            Grid = TimeGrid.UniformHours(1, 1),
            Notes = [.. Notes(script, buses, model, text.UnknownCodePage)],
        };
        return new(network, buses.Loads);
    }

    /// <summary>
    /// The hour that the file describes. One hour's operation cannot be weighed against the cost of building, so with
    /// candidate circuits only that cost counts, as in PowerModels.
    /// </summary>
    public TepCase OneHour() => Over("One hour", [1], TimeGrid.UniformHours(1, 1)) with
    {
        InvestmentOnly = Network.Lines.Any(line => line.NewCircuits is not null),
    };

    /// <summary>One day, in whose steps every Pd is multiplied by a factor.</summary>
    public TepCase Over(string name, IReadOnlyList<double> factors, TimeGrid grid)
    {
        if (CaseLimits.SizeFault(Network, grid.Steps) is { } fault)
            throw new InputException($"With {Words.Count(grid.Steps, "step")}, {fault}.", Network.Name);

        Dictionary<int, double[]> demand = [], injection = [];
        for (int bus = 0; bus < Loads.Count; bus++)
        {
            double[] load = [.. factors.Select(factor => Loads[bus].Demand * factor + Loads[bus].Shunt)];
            if (!load.All(CaseLimits.IsBounded))
                throw new InputException($"The load at bus {Network.Buses[bus]} must lie {CaseLimits.Bounds}.", Network.Name);
            if (load.Max() > 0)
                demand[bus] = [.. load.Select(power => Math.Max(power, 0))];
            if (load.Min() < 0)
                injection[bus] = [.. load.Select(power => Math.Max(-power, 0))];
        }

        // In JSON it is the series that give the number of steps.
        if (demand.Count == 0)
            demand[0] = new double[grid.Steps];
        var day = new Day(name, 1, demand, new Dictionary<int, double[]>()) { Injection = injection };
        return Network with { Grid = grid, Days = [day] };
    }

    private static double ReadBase(Literal value)
    {
        if (value.Rows is not [{ Count: 1, Text: null } row])
            throw value.Error("this must be one number");
        return row.Number(1, "the base") is > 0 and var power ? power : throw value.Error("the base must be above 0");
    }

    private static bool IsVersion1(Script script)
    {
        if (script.Optional("version") is not { } value)
            return script.Prefix == "";
        string? version = value.Rows is [{ Count: 1 } row] ? row.Text ?? $"{row.Whole(1, "the version")}" : null;
        return version is "1" or "2" ? version == "1" : throw value.Error("only versions 1 and 2 of the format are known");
    }

    private static IEnumerable<string> Notes(Script script, BusTable buses, DcModel model, bool unknownCodePage)
    {
        yield return $"The DC model is that of {(model == DcModel.Matpower ? "MATPOWER" : "PowerModels")}.";
        if (model == DcModel.Matpower && script.Optional("dcline") is { Rows.Count: > 0 } links)
        {
            yield return $"{links.Name} is left out ({Numbers.Count(links.Rows.Count, "DC line")}), as in MATPOWER. "
                + "The model of --dc-model powermodels uses it.";
        }

        if (buses.IsolatedCount > 0)
            yield return $"Left out as type 4: {Numbers.Count(buses.IsolatedCount, "bus", "buses")}, and all that is there.";
        if (script.Optional("gencost") is not { Rows.Count: > 0 })
            yield return $"There is no {script.Prefix}gencost, so generation costs nothing.";
        if (script.Optional("time_elapsed") is { Rows: [{ Text: null } row] } elapsed && row.Number(1, "the time") != 1)
            yield return $"{elapsed.Name} is not used: the case is one hour, or has the steps of its load profile.";
        if (unknownCodePage && script.Optional("gen_name")?.Rows.Any(name => !Ascii.IsValid(name.Text)) == true)
            yield return UnreadNames;
        if (script.Fields.Except(Known).ToList() is { Count: > 0 } unused)
            yield return $"Not used: {Words.List(unused.Select(field => script.Prefix + field))}.";
    }
}
