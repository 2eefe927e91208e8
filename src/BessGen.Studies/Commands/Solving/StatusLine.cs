using Spectre.Console;

namespace BessGen.Studies.Commands;

/// <summary>A line that a terminal shows until it is disposed. Unlike a spinner, it takes no time from the solve being timed.</summary>
internal sealed class StatusLine : IDisposable
{
    private readonly TextWriter? terminal;
    private readonly int length;

    public StatusLine(IAnsiConsole console, string text)
    {
        terminal = console.Profile.Out.IsTerminal ? console.Profile.Out.Writer : null;
        length = text.Length;
        terminal?.Write(text + "\r");
    }

    public void Dispose() => terminal?.Write($"\r{new string(' ', length)}\r");
}
