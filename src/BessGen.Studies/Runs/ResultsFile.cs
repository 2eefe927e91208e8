using System.Text;
using System.Text.Json;
using BessGen.Studies.Files;

namespace BessGen.Studies.Runs;

/// <summary>A checked results file. It holds where each instance is, and leaves the results on disk.</summary>
internal sealed class ResultsFile
{
    private const int MaxLineBytes = 1 << 20;

    // By the instance's place in the shard. A length of 0 means not saved.
    private readonly (long Offset, int Length)[] lines;

    private ResultsFile(string path, StudySettings settings, Shard shard)
    {
        Path = path;
        Settings = settings;
        Shard = shard;
        lines = new (long, int)[shard.Size(settings)];
    }

    public string Path { get; }

    public StudySettings Settings { get; }

    public Shard Shard { get; }

    public int Saved { get; private set; }

    public int Size => lines.Length;

    /// <summary>Where the last whole line ends. Whatever follows is a write that a kill cut short.</summary>
    public long SoundLength { get; private set; }

    /// <exception cref="InputException">The file is damaged, or is not a results file.</exception>
    public static ResultsFile Open(string path)
    {
        using var stream = OpenShared(path);
        ResultsFile? file = null;
        int number = 0;
        foreach (var (offset, line, ended) in Lines(stream, path))
        {
            number++;
            if (line.All(value => value is (byte)' ' or (byte)'\t' or (byte)'\r'))
                continue;
            try
            {
                if (file is null)
                {
                    var (settings, shard) = ResultsFormat.ReadHeader(line);
                    file = new(path, settings, shard);
                }
                else
                {
                    file.Index(ResultsFormat.ReadInstance(line, file.Settings), offset, line.Length, number);
                }

                file.SoundLength = offset + line.Length;
            }
            catch (JsonException) when (file is not null && !ended)
            {
                break;
            }
            catch (JsonException error)
            {
                throw new InputException(
                    file is null
                        ? $"this is not the header of a study's results: {Cause(error)}"
                        : $"this line is damaged: {Cause(error)}. "
                            + "Delete it and run the study again to redo that instance",
                    path, number, inner: error);
            }
        }

        return file ?? throw new InputException("the file is empty", path);
    }

    public bool Has(int position) => Shard.Owns(position) && lines[position / Shard.Count].Length > 0;

    public InstanceResult Read(int position)
    {
        // Opened for each read, since a study may have more shards than a process may have open files.
        using var handle = File.OpenHandle(Path, share: FileShare.ReadWrite);
        var (offset, length) = lines[position / Shard.Count];
        byte[] line = new byte[length];
        for (int done = 0, read; done < length; done += read)
        {
            if ((read = RandomAccess.Read(handle, line.AsSpan(done), offset + done)) == 0)
                throw new InputException("the file shrank while it was being read", Path);
        }

        return ResultsFormat.ReadInstance(line, Settings);
    }

    private void Index(InstanceResult result, long offset, int length, int line)
    {
        int position = Settings.Position(result.Fleet, result.Instance);
        string? fault = position < 0 ? "is not in this study"
            : !Shard.Owns(position) ? $"is not in shard {Shard}"
            : Has(position) ? "is there twice"
            : null;
        if (fault is not null)
            throw new InputException($"instance {result.Instance} of fleet size {result.Fleet} {fault}", Path, line);
        lines[position / Shard.Count] = (offset, length);
        Saved++;
    }

    // The serializer's own messages name our types, and a position within the line that reads as if it were the file's.
    private static string Cause(JsonException error) => error switch
    {
        { Path: null } => error.Message,
        { InnerException: JsonException } => "it is not one whole JSON object",
        _ => $"a value at {error.Path} is missing or of the wrong kind",
    };

    private static FileStream OpenShared(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);

    private static IEnumerable<(long Offset, byte[] Line, bool Ended)> Lines(FileStream stream, string path)
    {
        byte[] mark = new byte[3];
        stream.ReadAtLeast(mark, mark.Length, throwOnEndOfStream: false);
        if (mark is [0xFF, 0xFE, _] or [0xFE, 0xFF, _] or [(byte)'{', 0, _] or [0, (byte)'{', _])
            throw new InputException("the file has been saved as UTF-16, but results are kept in UTF-8; save it as that", path);

        long offset = stream.Position = mark.AsSpan().SequenceEqual(Encoding.UTF8.Preamble) ? mark.Length : 0;
        var line = new List<byte>();
        for (int next; (next = stream.ReadByte()) >= 0;)
        {
            if (next == '\n')
            {
                yield return (offset, [.. line], true);
                offset = stream.Position;
                line.Clear();
            }
            else if (line.Count < MaxLineBytes)
            {
                line.Add((byte)next);
            }
            else
            {
                throw new InputException("a line is longer than 1 MiB, so this is not a study's results", path);
            }
        }

        yield return (offset, [.. line], false);
    }
}
