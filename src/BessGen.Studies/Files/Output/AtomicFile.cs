using System.Text;

namespace BessGen.Studies.Files;

/// <summary>Writes a file whole or not at all, so that a failed run leaves the earlier result in place.</summary>
public static class AtomicFile
{
    /// <summary>Writes text as UTF-8.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Lets <paramref name="write"/> fill a new file, which then takes the place of the old. Creates the folder.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new InputException($"{Words.Quote(path)} is not a file's name.");

        // Only a rename within one folder is atomic.
        string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? path;
        string draft = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            Directory.CreateDirectory(folder);
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);

                // A StreamWriter closes the stream that it was given.
                if (stream.CanWrite)
                    stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The file cannot be written. {error.Message.Replace(draft, path, StringComparison.Ordinal)}",
                path, inner: error);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
