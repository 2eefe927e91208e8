using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>Reads a case from our JSON or from a MATPOWER file, and writes it as JSON.</summary>
public static class CaseFile
{
    /// <summary>Reads a file. A MATPOWER case becomes one hour, and is never executed.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">Its code page, needed only where that is neither Unicode nor Western.</param>
    /// <param name="model">How a MATPOWER file's branches carry power.</param>
    /// <exception cref="InputException">The file cannot be used. The message has the line and the cause.</exception>
    public static TepCase Read(string path, string? encoding = null, DcModel model = DcModel.Matpower) =>
        Read(Open(path, encoding), model);

    /// <summary>Reads text, which errors call <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The text cannot be used. The message has the line and the cause.</exception>
    public static TepCase Parse(string text, string name, DcModel model = DcModel.Matpower) =>
        Read(new DecodedText(DecodedText.UnifyLineEnds(text)), name, model);

    /// <summary>The case as JSON, which reads back as the same case.</summary>
    public static string ToJson(TepCase network) => CaseWriter.Write(network);

    internal static TextFile Open(string path, string? encoding)
    {
        byte[] bytes = InputFile.Read(path, Limits.MaxJsonBytes);
        return bytes.AsSpan().StartsWith("MATLAB "u8)
            ? throw new InputException("This MAT-file is binary. Save it as text: savecase('case.m', mpc).", path)
            : new(bytes, encoding, path);
    }

    /// <summary>A pipe or a renamed file has no telling extension, but no MATPOWER file starts as JSON does.</summary>
    internal static bool IsMatpower(DecodedText text, string path) => text.Text.AsSpan().TrimStart() switch
    {
        ['{', ..] => false,
        ['%', ..] => true,
        var start when start.StartsWith("function") || start.StartsWith("mpc.") => true,
        _ => path.EndsWith(".m", StringComparison.OrdinalIgnoreCase),
    };

    internal static TepCase Read(TextFile file, DcModel model) => IsMatpower(file.Text, file.Path)
        ? MatpowerCase.Read(file, model).OneHour()
        : file.Read(text => Read(text, file.Path, model));

    private static TepCase Read(DecodedText text, string path, DcModel model) => IsMatpower(text, path)
        ? MatpowerCase.Read(text, path, model).OneHour()
        : CaseReader.Read(new JsonSource(text, path).Parse(), Path.GetFileName(path));
}
