using System.CommandLine;
using BessGen.Studies.Commands;
using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Networks;

/// <summary>The flags that name a case, and those that add batteries and a load profile to it.</summary>
public sealed class CaseFlags
{
    private static readonly string[] ForAnyFile = ["--encoding"], ForAnyTable = ["--decimal"];

    private readonly Option<string> file = Text("--case", "FILE", "The case: JSON, or a MATPOWER .m file.");
    private readonly Option<string> dcModel = Text(
        "--dc-model", "matpower|powermodels", "The DC model of a MATPOWER case. [default: matpower]");
    private readonly Option<string> batteries = Text(
        "--batteries", "FILE", "Batteries to add: a CSV or xlsx file with a Bus column.");
    private readonly Option<string> load = Text(
        "--load", "FILE", "A load profile for a MATPOWER case, from any series file.");
    private readonly Option<string> loadAs = Text(
        "--load-as", "shape|factor|total",
            "The profile peaks at the case's load, multiplies it, or is the total in MW. [default: shape]");
    private readonly Option<double?> weight = Flags.Positive(
        "--weight", "N", "How many times a MATPOWER case's hour or profile counts against investment. [default: 1]");
    private readonly Option<string> objective = Text(
        "--objective", "total|investment",
            "Whether operation counts too. [default: total, but investment for ne_branch in a lone hour]");
    private readonly SeriesFlags reading = new();
    private readonly Option[] readingOptions;

    /// <summary>Adds the flags to a command.</summary>
    public CaseFlags(Command command)
    {
        foreach (var option in new Option[] { file, dcModel, batteries, load, loadAs, weight, objective })
            command.Add(option);
        int before = command.Options.Count;
        reading.AddTo(command);
        readingOptions = [.. command.Options.Skip(before)];
    }

    /// <summary>Reads the case with all that the flags add, and says what it read.</summary>
    /// <param name="run">The command line.</param>
    /// <param name="builtIn">Makes the case where none is named. Without it, one must be.</param>
    /// <exception cref="UsageException">A flag does not fit the case.</exception>
    /// <exception cref="InputException">A file cannot be used.</exception>
    public TepCase Read(RunContext run, Func<TepCase>? builtIn = null)
    {
        var options = reading.Read(run.Arguments);
        RefuseIdleFlags(run);
        var network = ReadCase(run, options, builtIn);
        if (run.Get(batteries) is { } fleet)
            network = CaseBatteries.Add(network, fleet, reading.ReadForBatteries(run.Arguments));
        if (Choice(run, objective) is { } goal)
            network = network with { InvestmentOnly = goal == CaseReader.Investment };
        if (network is { InvestmentOnly: true, SheddingCost: not null })
            network = WithoutShedding(network);
        long steps = (long)network.Days.Count * network.Grid.Steps;
        if ((CaseLimits.SizeFault(network, steps) ?? CaseLimits.LinkFault(network)) is { } fault)
            throw new InputException(fault, network.Name);

        run.Say(CaseWords.Describe(network));
        foreach (string note in CaseWords.Notes(network))
            run.Say(note);
        return network;
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static TepCase WithoutShedding(TepCase network) => network with
    {
        SheddingCost = null,
        Notes = [.. network.Notes, "Shedding would be free, so all demand must be served."],
    };

    // A construction cost is seldom meant to be paid back in the hour or the day that is solved.
    private TepCase WithWeightNote(RunContext run, TepCase network)
    {
        if (Choice(run, objective) == CaseReader.Investment)
            return network;
        string note = $"The file has candidate circuits (ne_branch). {weight.Name} N weighs their cost against "
            + $"N times the operation of {(IsGiven(run, load) ? "the profile" : "this hour")}.";
        return network with { Notes = [note, .. network.Notes] };
    }

    private static bool IsGiven(RunContext run, Option option) => run.Arguments.GetResult(option) is { Implicit: false };

    // The help lists the choices, so they stand in one place.
    private static string? Choice(RunContext run, Option<string> option)
    {
        string[] choices = option.HelpName!.Split('|');
        return run.Get(option) is not { } typed ? null
            : Array.Find(choices, choice => choice.Equals(typed, StringComparison.OrdinalIgnoreCase))
                ?? throw new UsageException(
                    $"{option.Name} is {Words.Quote(typed)}, but must be {string.Join(" or ", choices)}.");
    }

    private void RefuseIdleFlags(RunContext run)
    {
        bool hasTable = IsGiven(run, load) || IsGiven(run, batteries);
        bool HasUse(Option option) => IsGiven(run, load)
            || (ForAnyTable.Contains(option.Name) && hasTable)
            || (ForAnyFile.Contains(option.Name) && (hasTable || IsGiven(run, file)));

        if (readingOptions.Append(loadAs).FirstOrDefault(option => IsGiven(run, option) && !HasUse(option)) is not { } idle)
            return;
        var needed = ForAnyFile.Contains(idle.Name) ? file : load;
        throw new UsageException($"{idle.Name} says how to read a file, so it needs {needed.Name}.");
    }

    private TepCase ReadCase(RunContext run, SeriesOptions options, Func<TepCase>? builtIn)
    {
        var model = Choice(run, dcModel) == "powermodels" ? DcModel.PowerModels : DcModel.Matpower;
        var source = run.Get(file) is { } path ? CaseFile.Open(path, options.Encoding) : null;
        if (source is not null && CaseFile.IsMatpower(source.Text, source.Path))
            return OverTime(run, MatpowerCase.Read(source, model), options);

        if (new Option[] { dcModel, load, weight }.FirstOrDefault(option => IsGiven(run, option)) is { } unfit)
            throw new UsageException($"{unfit.Name} needs a MATPOWER file as {file.Name}. JSON has its own lines and days.");
        return source is not null ? CaseFile.Read(source, model)
            : builtIn?.Invoke() ?? throw new UsageException($"{file.Name} is missing.");
    }

    private TepCase OverTime(RunContext run, MatpowerCase source, SeriesOptions options)
    {
        var network = run.Get(load) is { } profile
            ? LoadProfile.Apply(source, SeriesFile.Read(profile, options), profile, Choice(run, loadAs))
            : source.OneHour();
        if (run.Get(weight) is not { } times)
            return network.Lines.Any(line => line.NewCircuits is not null) ? WithWeightNote(run, network) : network;
        return CaseLimits.IsBounded(times)
            ? network with { Days = [network.Days[0] with { Weight = times }], InvestmentOnly = false }
            : throw new UsageException($"{weight.Name} must lie {CaseLimits.Bounds}.");
    }
}
