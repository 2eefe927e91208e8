using System.Runtime.InteropServices;

namespace BessGen.Studies.Commands;

/// <summary>The C library's file descriptors, through which the native solvers print.</summary>
internal static class Descriptors
{
    public const int Output = 1, Error = 2;

    private const string Unix = "libc", Windows = "ucrtbase";
    private const int WindowsOutputHandle = -11;

    public static int Duplicate(int descriptor) =>
        OperatingSystem.IsWindows() ? WindowsDuplicate(descriptor) : UnixDuplicate(descriptor);

    public static void Close(int descriptor) => _ = OperatingSystem.IsWindows() ? WindowsClose(descriptor) : UnixClose(descriptor);

    /// <summary>Sends what native code prints on standard output to where another descriptor goes.</summary>
    public static void PointOutputAt(int descriptor)
    {
        // What C has buffered belongs to the stream that it was printed to.
        _ = OperatingSystem.IsWindows() ? WindowsFlush(0) : UnixFlush(0);
        _ = OperatingSystem.IsWindows() ? WindowsDuplicate(descriptor, Output) : UnixDuplicate(descriptor, Output);
        SetWindowsOutput(Output);
    }

    /// <summary>Windows keeps a standard output of its own beside that of C, and .NET opens that one.</summary>
    public static void SetWindowsOutput(int descriptor)
    {
        if (OperatingSystem.IsWindows())
            _ = SetStandardHandle(WindowsOutputHandle, WindowsHandle(descriptor));
    }

    [DllImport(Unix, EntryPoint = "dup")]
    private static extern int UnixDuplicate(int descriptor);

    [DllImport(Unix, EntryPoint = "dup2")]
    private static extern int UnixDuplicate(int descriptor, int target);

    [DllImport(Unix, EntryPoint = "close")]
    private static extern int UnixClose(int descriptor);

    [DllImport(Unix, EntryPoint = "fflush")]
    private static extern int UnixFlush(nint stream);

    [DllImport(Windows, EntryPoint = "_dup", CallingConvention = CallingConvention.Cdecl)]
    private static extern int WindowsDuplicate(int descriptor);

    [DllImport(Windows, EntryPoint = "_dup2", CallingConvention = CallingConvention.Cdecl)]
    private static extern int WindowsDuplicate(int descriptor, int target);

    [DllImport(Windows, EntryPoint = "_close", CallingConvention = CallingConvention.Cdecl)]
    private static extern int WindowsClose(int descriptor);

    [DllImport(Windows, EntryPoint = "fflush", CallingConvention = CallingConvention.Cdecl)]
    private static extern int WindowsFlush(nint stream);

    [DllImport(Windows, EntryPoint = "_get_osfhandle", CallingConvention = CallingConvention.Cdecl)]
    private static extern nint WindowsHandle(int descriptor);

    [DllImport("kernel32", EntryPoint = "SetStdHandle")]
    private static extern int SetStandardHandle(int which, nint handle);
}
