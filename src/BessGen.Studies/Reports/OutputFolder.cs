using System.Text.Json;
using BessGen.Studies.Files;

namespace BessGen.Studies.Reports;

/// <summary>
/// The files of one result. They are written beside their places and moved in by <see cref="Commit"/>,
/// so a run that fails while writing leaves every file of the previous result as it was.
/// </summary>
/// <param name="path">The folder, which is created if need be.</param>
public sealed class OutputFolder(string path) : IDisposable
{
    private readonly string staging = Path.Combine(path, $".writing-{Guid.NewGuid():N}");
    private readonly List<string> names = [];

    /// <summary>The names of the files, in the order they were staged.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The path to write a file to, so that <see cref="Commit"/> puts it into the folder under this name.</summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public string Stage(string name)
    {
        if (Directory.Exists(Path.Combine(path, name)))
            throw new InputException("The file cannot be written, because a folder has its name.", Path.Combine(path, name));
        Attempt(path, () => Directory.CreateDirectory(staging));
        if (!names.Contains(name))
            names.Add(name);
        return Path.Combine(staging, name);
    }

    /// <summary>Stages a JSON object that holds "schema" and the given properties.</summary>
    public void WriteJson(string name, Action<Utf8JsonWriter> properties) =>
        AtomicFile.Write(Stage(name), stream => JsonOutput.Write(stream, properties));

    /// <summary>Moves every staged file into place.</summary>
    /// <exception cref="InputException">A file cannot be replaced, as when a spreadsheet program has it open.</exception>
    public void Commit()
    {
        // Find a locked file before any is replaced, or the folder would hold parts of two results.
        foreach (string target in names.Select(name => Path.Combine(path, name)).Where(File.Exists))
            Attempt(target, () => File.Open(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose());
        foreach (string name in names)
            Attempt(Path.Combine(path, name), () => File.Move(Path.Combine(staging, name), Path.Combine(path, name), overwrite: true));
    }

    /// <summary>Removes whatever was staged and not committed.</summary>
    public void Dispose()
    {
        if (Directory.Exists(staging))
            Directory.Delete(staging, recursive: true);
    }

    private static void Attempt(string target, Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"It cannot be written. {e.Message}", target, inner: e);
        }
    }
}
