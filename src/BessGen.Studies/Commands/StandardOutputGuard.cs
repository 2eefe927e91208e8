using System.Runtime.InteropServices;

namespace BessGen.Studies.Commands;

/// <summary>
/// Keeps standard output for one document. Native solvers print banners and stray lines straight to the
/// process's descriptor, so on Linux and macOS it points at standard error except while the document is written.
/// </summary>
internal sealed class StandardOutputGuard : IDisposable
{
    private const int Output = 1, Error = 2;

    private readonly int original = OperatingSystem.IsLinux() || OperatingSystem.IsMacOS() ? Duplicate(Output) : -1;

    public StandardOutputGuard() => PointAt(Error);

    public void Write(Action<Stream> write)
    {
        PointAt(original);
        try
        {
            using var stream = Console.OpenStandardOutput();
            write(stream);
        }
        finally
        {
            PointAt(Error);
        }
    }

    public void Dispose()
    {
        PointAt(original);
        if (original >= 0)
            _ = Close(original);
    }

    private void PointAt(int descriptor)
    {
        if (original < 0)
            return;
        // What C has buffered belongs to the stream that it was printed to.
        _ = Flush(0);
        _ = Duplicate(descriptor, Output);
    }

    [DllImport("libc", EntryPoint = "dup")]
    private static extern int Duplicate(int descriptor);

    [DllImport("libc", EntryPoint = "dup2")]
    private static extern int Duplicate(int descriptor, int target);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);

    [DllImport("libc", EntryPoint = "fflush")]
    private static extern int Flush(nint stream);
}
