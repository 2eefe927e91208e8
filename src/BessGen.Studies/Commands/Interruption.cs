using System.Diagnostics;
using System.Runtime.InteropServices;

namespace BessGen.Studies.Commands;

/// <summary>Turns the first Ctrl+C or termination signal into a cancellation. A later one ends the process as usual.</summary>
internal sealed class Interruption : IDisposable
{
    // `dotnet run` and job schedulers can deliver one request to stop twice.
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(250);

    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] registrations;
    private long firstSignal;

    public Interruption(CancellationToken cancellation)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        foreach (var registration in registrations)
            registration.Dispose();
        lock (registrations)
        {
            firstSignal = 1;
            source.Dispose();
        }
    }

    private void Stop(PosixSignalContext signal)
    {
        lock (registrations)
        {
            if (firstSignal != 0)
            {
                signal.Cancel = Stopwatch.GetElapsedTime(firstSignal) < Echo;
                return;
            }
            firstSignal = Stopwatch.GetTimestamp();
            signal.Cancel = true;
            Console.Error.WriteLine("Stopping. Press Ctrl+C again to quit at once.");
            _ = source.CancelAsync();
        }
    }
}
