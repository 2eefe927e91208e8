using Google.OrTools.ModelBuilder;

namespace BessGen.Wiring;

/// <summary>Passes a model through a temporary file, where <see cref="NativeProto"/> is not available.</summary>
internal static class ProtoFile
{
    public static byte[] Read(ModelBuilderHelper helper) =>
        Through(path => helper.WriteModelToProtoFile(path) ? File.ReadAllBytes(path) : throw Refused(path));

    public static void Write(byte[] bytes, ModelBuilderHelper helper) => Through(path =>
    {
        File.WriteAllBytes(path, bytes);
        return helper.ReadModelFromProtoFile(path) ? helper : throw Refused(path);
    });

    private static T Through<T>(Func<string, T> use)
    {
        DirectoryInfo? folder = null;
        try
        {
            // Only its owner can open this folder.
            folder = Directory.CreateTempSubdirectory("bessgen-");
            return use(Path.Combine(folder.FullName, "model.pb"));
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            string where = Path.GetTempPath();
            throw new IOException(
                $"This build of OR-Tools passes a model only through a file, and the temporary folder {where} failed: {cause.Message}",
                cause);
        }
        finally
        {
            folder?.Delete(recursive: true);
        }
    }

    private static IOException Refused(string path) => new(OperatingSystem.IsWindows() && !path.All(char.IsAscii)
        ? "OR-Tools cannot open a path with characters outside the code page. Set TEMP to a folder with a plain name."
        : "OR-Tools could not use the file. The disk may be full, or the model above 2 GB.");
}
