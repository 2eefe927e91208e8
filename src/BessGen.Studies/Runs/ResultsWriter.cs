using BessGen.Studies.Files;

namespace BessGen.Studies.Runs;

/// <summary>Appends instances to a new or unfinished results file. Each is on disk when <see cref="Append"/> returns.</summary>
internal sealed class ResultsWriter : IDisposable
{
    private readonly FileStream claim;
    private readonly FileStream stream;

    /// <exception cref="InputException">The file belongs to a study with other settings, or another run is writing it.</exception>
    public ResultsWriter(string path, StudySettings settings, Shard shard)
    {
        claim = Claim(path);
        try
        {
            if (new FileInfo(path) is not { Exists: true, Length: > 0 })
                AtomicFile.Write(path, header => header.Write(ResultsFormat.Line(settings, shard)));

            Earlier = ResultsFile.Open(path);
            string? differences = Earlier.Shard == shard
                ? Earlier.Settings.DifferencesFrom(settings)
                : $"--shard {Earlier.Shard}, not {shard}";
            if (differences is not null)
            {
                throw new InputException(
                    $"these results have other settings: {differences}. "
                        + "Resume with the same settings, or give another --out",
                    path);
            }

            stream = new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
            DropTornTail();
        }
        catch
        {
            stream?.Dispose();
            claim.Dispose();
            throw;
        }
    }

    /// <summary>What the file held before this run.</summary>
    public ResultsFile Earlier { get; }

    public void Append(InstanceResult result)
    {
        stream.Write(ResultsFormat.Line(result));
        stream.Flush(flushToDisk: true);
    }

    public void Dispose()
    {
        stream.Dispose();
        claim.Dispose();
    }

    private void DropTornTail()
    {
        stream.Position = Earlier.SoundLength;
        if (stream.ReadByte() != '\n')
        {
            stream.Position = Earlier.SoundLength;
            stream.WriteByte((byte)'\n');
        }

        if (stream.Length != stream.Position)
            stream.SetLength(stream.Position);
    }

    // A file of its own, so that the results can be merged while they grow. The system frees it when the process dies.
    private static FileStream Claim(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string claimPath = path + ".lock";
        try
        {
            return new(claimPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (IOException error) when (File.Exists(claimPath))
        {
            throw new InputException("another run is writing these results; wait for it, or give another --out", path, inner: error);
        }
    }
}
