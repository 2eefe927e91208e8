namespace BessGen.Studies.Commands;

/// <summary>
/// Keeps standard output for one document. Native solvers print banners and stray lines straight to the
/// process's descriptor, so that points at standard error, and the document goes to a copy made beforehand.
/// </summary>
internal sealed class StandardOutputGuard : IDisposable
{
    private readonly int original;
    private readonly Stream document;

    private StandardOutputGuard(int original)
    {
        this.original = original;

        // On Unix a stream makes its own copy. On Windows it would keep the handle that is about to be closed.
        Descriptors.SetWindowsOutput(original);
        WindowsConsole.ReopenOutput();
        document = Console.OpenStandardOutput();
        Descriptors.PointOutputAt(Descriptors.Error);
    }

    /// <summary>The guard, or null where there can be none. A Windows console takes no UTF-8, and no program reads it.</summary>
    public static StandardOutputGuard? Start()
    {
        bool canGuard = OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()
            || (OperatingSystem.IsWindows() && Console.IsOutputRedirected);
        return canGuard && Descriptors.Duplicate(Descriptors.Output) is >= 0 and var copy ? new(copy) : null;
    }

    public void Write(Action<Stream> write) => write(document);

    public void Dispose()
    {
        document.Dispose();
        Descriptors.PointOutputAt(original);
        WindowsConsole.ReopenOutput();
        Descriptors.Close(original);
    }
}
