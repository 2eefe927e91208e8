using System.Runtime.CompilerServices;
using Spectre.Console;
using static System.FormattableString;

namespace BessGen.Studies.Commands;

/// <summary>A line that a terminal shows until it is disposed. During a long solve it also shows how far that has come.</summary>
internal sealed class StatusLine : IProgress<SolveProgress>, IDisposable
{
    // A short solve shows nothing, so that drawing takes no time from what is being timed.
    private static readonly TimeSpan LongSolve = TimeSpan.FromSeconds(0.9);
    private static readonly TimeSpan Redraw = TimeSpan.FromSeconds(0.2);

    private static readonly ConditionalWeakTable<IAnsiConsole, StatusLine> Showing = [];

    private readonly object gate = new();
    private readonly IAnsiConsole console;
    private readonly string text;
    private TextWriter? terminal;
    private TimeSpan drawn;
    private int length;

    public StatusLine(IAnsiConsole console, string text)
    {
        this.console = console;
        this.text = text;
        terminal = console.Profile.Out.IsTerminal ? console.Profile.Out.Writer : null;
        if (terminal is not null)
            Showing.AddOrUpdate(console, this);
        Draw(text);
    }

    /// <summary>The line that is on this console now, if it is a terminal.</summary>
    public static StatusLine? On(IAnsiConsole console) => Showing.TryGetValue(console, out var line) ? line : null;

    public void Report(SolveProgress value)
    {
        if (value.Elapsed < LongSolve || (value.Elapsed - drawn).Duration() < Redraw)
            return;
        drawn = value.Elapsed;
        string best = value.Objective is { } objective ? Invariant($", best {objective:G7}") : "";
        string bound = double.IsFinite(value.Bound) ? Invariant($", bound {value.Bound:G7}") : "";
        Draw(Invariant($"{text}: {value.Elapsed.TotalSeconds:F0} s, {value.Stage.ToLowerInvariant()}{best}{bound}"));
    }

    public void Dispose()
    {
        lock (gate)
        {
            Showing.Remove(console);
            Draw("");
            terminal = null;
        }
    }

    /// <summary>A line that wrapped could not be drawn over.</summary>
    private void Draw(string line)
    {
        lock (gate)
        {
            line = line[..Math.Clamp(console.Profile.Width - 1, 0, line.Length)];
            terminal?.Write($"\r{line.PadRight(length)}\r");
            length = line.Length;
        }
    }
}
