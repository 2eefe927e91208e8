using System.CommandLine;
using System.Globalization;
using BessGen.Studies.Commands;

namespace BessGen.Samples.Tests;

/// <summary>A temporary folder in which a test writes input files and runs a sample's command line.</summary>
public abstract class Workspace : IDisposable
{
    protected const string Header = "MaxEnergy,InitialEnergy,MaxCharge,MaxDischarge,ChargeEfficiency,DischargeEfficiency";

    protected static readonly string[] AllFormulations =
        ["Exact", "ExactMilp", "SimpLp", "NaAlLp", "RelaxLp", "ExtnLp", "HullLp", "TightMilp", "RobustLp"];

    protected string Root { get; } = Directory.CreateTempSubdirectory("bessgen-samples-").FullName;

    protected string Out => Path.Combine(Root, "out");

    public void Dispose()
    {
        Directory.Delete(Root, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Text(double value) => value.ToString(CultureInfo.InvariantCulture);

    protected static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The tolerance of the reference results: 1e-5 relative or 1e-3 absolute.</summary>
    protected static void Near(double expected, double actual, string what = "value") =>
        Assert.True(Math.Abs(expected - actual) <= Math.Max(1e-3, 1e-5 * Math.Abs(expected)), $"{what}: expected {expected}, got {actual}");

    protected string Write(string name, params IEnumerable<string> lines)
    {
        string path = Path.Combine(Root, name);
        File.WriteAllLines(path, lines);
        return path;
    }

    protected string Output(string name) => File.ReadAllText(Path.Combine(Out, name));

    /// <summary>Every file below the output folder, with its text.</summary>
    protected Dictionary<string, string> Outputs() =>
        Directory.GetFiles(Out, "*", SearchOption.AllDirectories).ToDictionary(path => Path.GetRelativePath(Out, path), File.ReadAllText);

    protected Run Track(params string[] args) => Invoke(Spt.SolveCommand.Create(), args);

    protected Run Trade(params string[] args) => Invoke(Arbitrage.SolveCommand.Create(), args);

    /// <summary>Runs Spt with --json on a batteries file with these lines.</summary>
    protected Run Track(string[] batteries, IEnumerable<double> signal, params string[] args) =>
        Track(["--json", "--batteries", Write("batteries.csv", batteries), "--signal", Write("signal.csv", signal.Select(Text).Prepend("signal")), .. args]);

    /// <summary>Runs Arbitrage with --json on a batteries file with these lines.</summary>
    protected Run Trade(string[] batteries, IEnumerable<double> prices, params string[] args) =>
        Trade(["--json", "--batteries", Write("batteries.csv", batteries), "--prices", Write("prices.csv", prices.Select(Text).Prepend("price")), .. args]);

    protected Run Invoke(Command command, string[] args, CancellationToken cancellation = default)
    {
        using StringWriter output = new(), error = new();
        int code = CommandLineApp.Run(new RootCommand { command }, args.Contains("--out") ? args : ["--out", Out, .. args], output, error, cancellation);
        return new Run(code, output.ToString(), error.ToString());
    }
}
