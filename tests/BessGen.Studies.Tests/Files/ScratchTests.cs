using System.Text;
using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

/// <summary>Gives each test a folder of its own for the files that it reads.</summary>
public abstract class ScratchTests : IDisposable
{
    private int files;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("bessgen-files-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static InputException AssertRefused(Func<object> read, int? line, string cause)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.Equal(line, error.Line);
        return error;
    }

    protected static byte[] InCodePage(string text, int page) => CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);

    protected string Save(string text) => Save(Encoding.UTF8.GetBytes(text));

    protected string Save(byte[] bytes)
    {
        string path = Path.Combine(Folder, $"input{++files}.csv");
        File.WriteAllBytes(path, bytes);
        return path;
    }

    protected Series Read(string text, SeriesOptions? options = null) => SeriesFile.Read(Save(text), options);
}
