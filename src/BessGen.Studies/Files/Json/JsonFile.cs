namespace BessGen.Studies.Files;

/// <summary>Reads JSON as people write it: in any encoding, with comments and trailing commas.</summary>
public static class JsonFile
{
    /// <summary>Reads a file.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">Its code page, needed only where that is neither Unicode nor Western.</param>
    /// <exception cref="InputException">
    /// The file is missing, too large, too deeply nested or not JSON, or an object repeats a key.
    /// </exception>
    public static JsonItem Read(string path, string? encoding = null) =>
        new TextFile(InputFile.Read(path, Limits.MaxJsonBytes), encoding, path)
            .Read(text => new JsonSource(text, path).Parse());

    /// <summary>Reads text, which errors call <paramref name="name"/>.</summary>
    /// <exception cref="InputException">The text is too deeply nested or not JSON, or an object repeats a key.</exception>
    public static JsonItem Parse(string text, string name) => new JsonSource(new(DecodedText.UnifyLineEnds(text)), name).Parse();
}
