using System.CommandLine;
using System.Text;
using System.Text.Json;
using BessGen.Studies.Reports;

namespace BessGen.Studies.Commands;

/// <summary>One run's streams and its cancellation. It lets at most one JSON document out.</summary>
internal sealed class Invocation : InvocationConfiguration
{
    public CancellationToken Cancellation { get; init; }

    /// <summary>The process's own standard output, where the run prints JSON to it.</summary>
    public StandardOutputGuard? Guard { get; init; }

    public bool HasPrintedJson { get; private set; }

    public void PrintJson(Action<Utf8JsonWriter> properties)
    {
        if (HasPrintedJson)
            throw new InvalidOperationException("A run prints one JSON document, and this one already has.");
        HasPrintedJson = true;

        if (Guard is not null)
        {
            Guard.Write(stream => JsonOutput.Write(stream, properties));
            return;
        }
        using var buffer = new MemoryStream();
        JsonOutput.Write(buffer, properties);
        Output.Write(Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length));
    }
}
