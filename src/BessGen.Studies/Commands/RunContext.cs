using System.CommandLine;
using System.Text.Json;
using BessGen.Studies.Reports;
using Spectre.Console;
using Table = BessGen.Studies.Reports.Table;

namespace BessGen.Studies.Commands;

/// <summary>What a command was asked to do, and where it may speak.</summary>
public sealed class RunContext
{
    private const int UnwrappedWidth = 240;

    private readonly Invocation invocation;
    private readonly TextWriter messages;

    internal RunContext(ParseResult arguments, bool json)
    {
        invocation = arguments.InvocationConfiguration as Invocation
            ?? throw new InvalidOperationException($"Run this command through {nameof(CommandLineApp)}.");
        Arguments = arguments;
        Json = json;
        messages = json ? invocation.Error : invocation.Output;

        var output = new AnsiConsoleOutput(messages);
        Console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = output,
            Ansi = output.IsTerminal ? AnsiSupport.Detect : AnsiSupport.No,
            Interactive = output.IsTerminal ? InteractionSupport.Detect : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!output.IsTerminal)
            Console.Profile.Width = UnwrappedWidth;
    }

    /// <summary>The whole command line.</summary>
    public ParseResult Arguments { get; }

    /// <summary>The methods to run, in the order they were asked for.</summary>
    public IReadOnlyList<Method> Methods { get; internal init; } = [];

    /// <summary>The relative gap.</summary>
    public double Gap { get; internal set; }

    /// <summary>The most time for each solve, if there is a limit.</summary>
    public TimeSpan? TimeLimit { get; internal init; }

    /// <summary>The solver, if one was named.</summary>
    public string? Solver { get; internal init; }

    /// <summary>The gap, the time limit and the solver, as a solve takes them.</summary>
    public SolveOptions SolveOptions => new() { Gap = Gap, TimeLimit = TimeLimit, Solver = Solver };

    /// <summary>The folder for the results.</summary>
    public string OutputPath { get; internal init; } = "";

    /// <summary>Whether standard output is kept for one JSON document.</summary>
    public bool Json { get; }

    /// <summary>Cancelled by Ctrl+C or a termination signal.</summary>
    public CancellationToken Cancellation => invocation.Cancellation;

    /// <summary>For tables and progress: standard output, or standard error under <c>--json</c>.</summary>
    public IAnsiConsole Console { get; }

    /// <summary>Standard error.</summary>
    public TextWriter Error => invocation.Error;

    internal IReadOnlyList<Method> NamedMethods { get; init; } = [];

    internal bool IsGapGiven { get; init; }

    /// <summary>Changes what <c>--gap</c> means when it is not given, once the size of the problem is known.</summary>
    /// <returns>False where the user gave a gap, which then stays.</returns>
    public bool TryDefaultGap(double gap)
    {
        if (!IsGapGiven)
            Gap = gap;
        return !IsGapGiven;
    }

    /// <summary>The value of one of the command's own flags.</summary>
    public T? Get<T>(Option<T> option) => Arguments.GetValue(option);

    /// <summary>Prints a line of plain text.</summary>
    public void Say(string text) => messages.WriteLine(SafeText.Printable(text));

    /// <summary>Prints a table.</summary>
    public void Show(Table table)
    {
        bool[] numeric = table.NumericColumns();
        int[] cells = [.. numeric.Select((_, i) => table.Rows.Select(row => row[i].Text.Length).DefaultIfEmpty().Max())];

        // In a narrow terminal the headers wrap and the columns close up, but no number is broken.
        bool isRoomy = table.Headers.Select((header, i) => Math.Max(header.Length, cells[i]) + 2).Sum() <= Console.Profile.Width;
        var shown = new Spectre.Console.Table().NoBorder();
        for (int i = 0; i < numeric.Length; i++)
        {
            string header = SafeText.Printable(table.Headers[i]);
            shown.AddColumn(new TableColumn(new Text(header, new Style(decoration: Decoration.Bold)))
            {
                Alignment = numeric[i] ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, isRoomy ? 2 : 1, 0),
                Width = isRoomy ? null : Math.Max(cells[i], header.Split(' ').Max(word => word.Length)),
            });
        }
        foreach (var row in table.Rows)
            shown.AddRow(row.Select(cell => new Text(SafeText.Printable(cell.Text), cell.IsWarning ? new Style(Color.Red) : Style.Plain)));
        Console.WriteLine();
        Console.Write(shown);
        Console.WriteLine();
    }

    /// <summary>Under <c>--json</c>, prints the run's one document: an object with "schema" and the given properties.</summary>
    public void PrintJson(Action<Utf8JsonWriter> properties)
    {
        if (Json)
            invocation.PrintJson(properties);
    }
}
