using System.CommandLine;
using System.CommandLine.Parsing;
using BessGen.Studies.Files;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Commands;

/// <summary>Runs a sample's command line, and turns what users can get wrong into a message and an exit code.</summary>
public static class CommandLineApp
{
    private const string DefaultCommand = "solve";
    private static readonly string[] RootFlags = ["--help", "-h", "-?", "--version"];

    /// <summary>Runs the command that the arguments name, or <c>solve</c> if they name none.</summary>
    /// <param name="root">The commands, each set up by <see cref="CommonOptions.Bind"/>.</param>
    /// <param name="args">The program's arguments.</param>
    /// <param name="output">Stands in for standard output. Given this, the run leaves the process's signals alone.</param>
    /// <param name="error">Stands in for standard error.</param>
    /// <param name="cancellation">Stops the run as Ctrl+C does.</param>
    /// <returns>An <see cref="ExitCode"/>.</returns>
    public static int Run(
        RootCommand root, string[] args, TextWriter? output = null, TextWriter? error = null,
        CancellationToken cancellation = default)
    {
        // Under Wine 8, .NET 10 crashes when it frees code that reflection emitted, as the first Parallel.For has it do.
        if (OperatingSystem.IsWindows())
            AppContext.SetSwitch("Switch.System.Reflection.ForceInterpretedInvoke", true);

        bool namesNoCommand = args.Length == 0 || (args[0].StartsWith('-') && !RootFlags.Contains(args[0]));
        if (namesNoCommand && root.Subcommands.Any(command => command.Name == DefaultCommand))
            args = [DefaultCommand, .. args];

        // A file or column name may start with @, so that must not mean a response file.
        var arguments = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        bool json = args.Contains(CommonOptions.JsonFlag);
        bool ownsProcess = output is null || ReferenceEquals(output, Console.Out);
        bool ownsError = error is null || ReferenceEquals(error, Console.Error);
        if (ownsProcess)
            WindowsConsole.UseUnicode();

        using var interruption = ownsProcess ? new Interruption(cancellation) : null;
        using var guard = ownsProcess && json ? StandardOutputGuard.Start() : null;
        var invocation = new Invocation
        {
            Output = ownsProcess ? Console.Out : output!,
            Error = ownsError ? Console.Error : error!,
            EnableDefaultExceptionHandler = false,
            Cancellation = interruption?.Token ?? cancellation,
            Guard = guard,
        };

        try
        {
            return arguments.Action is System.CommandLine.Invocation.ParseErrorAction
                ? throw new UsageException(Explain(arguments))
                : arguments.Invoke(invocation);
        }
        catch (Exception e) when (ExitCodeFor(Unwrap(e)) is { } code)
        {
            string message = code == ExitCode.Interrupted ? "The run was interrupted." : Unwrap(e).Message;
            invocation.Error.WriteLine($"error: {SafeText.Printable(message)}");
            if (json && !invocation.HasPrintedJson)
                invocation.PrintJson(document => document.WriteString("error", message));
            return code;
        }
    }

    // Anything else is a fault of the program, and keeps its stack trace.
    private static int? ExitCodeFor(Exception e) => e switch
    {
        OperationCanceledException => ExitCode.Interrupted,
        InfeasibleDeviceException => ExitCode.NoSolution,
        UsageException or InputException or BessException or IOException or UnauthorizedAccessException => ExitCode.BadInput,
        _ => null,
    };

    private static Exception Unwrap(Exception e) => e is AggregateException { InnerException: { } first } ? Unwrap(first) : e;

    private static string Explain(ParseResult arguments)
    {
        // After an unknown word the parser objects to every later one too, which helps nobody.
        string cause = arguments.UnmatchedTokens is [var unknown, ..]
            ? $"\"{unknown}\" is not a {(unknown.StartsWith('-') ? "flag" : "command or flag")} here."
            : arguments.Errors[0].Message;
        string command = arguments.CommandResult.Parent is CommandResult ? arguments.CommandResult.Command.Name + " " : "";
        return $"{cause} See `{command}--help`.";
    }
}
