using System.Text;

namespace BessGen.Studies.Commands;

/// <summary>Makes standard output and error lose no character on Windows, where they are in the local code page.</summary>
internal static class WindowsConsole
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private static TextWriter? ownOutput;

    /// <summary>Writes UTF-16 to a console and UTF-8 to a file or a pipe. Writers that the program has set stay.</summary>
    public static void UseUnicode()
    {
        if (!OperatingSystem.IsWindows() || Console.OutputEncoding is UnicodeEncoding)
            return;
        bool setsOutput = Console.IsOutputRedirected && IsDefault(Console.Out);
        bool setsError = Console.IsErrorRedirected && IsDefault(Console.Error);

        // Any other encoding would change the console's code page, which outlasts the process.
        Console.OutputEncoding = Encoding.Unicode;
        if (setsOutput)
            OpenOutput();
        if (setsError)
            Console.SetError(Writer(Console.OpenStandardError()));
    }

    /// <summary>Follows standard output to another handle. A writer keeps the one that it was opened on.</summary>
    public static void ReopenOutput()
    {
        if (ReferenceEquals(Console.Out, ownOutput))
            OpenOutput();
    }

    private static bool IsDefault(TextWriter writer) => writer.Encoding.CodePage == Console.OutputEncoding.CodePage;

    private static void OpenOutput()
    {
        Console.SetOut(Writer(Console.OpenStandardOutput()));
        ownOutput = Console.Out;
    }

    private static StreamWriter Writer(Stream stream) => new(stream, Utf8) { AutoFlush = true };
}
