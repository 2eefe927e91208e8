using Google.OrTools.ModelBuilder;
using Google.Protobuf;
using OperationsResearch;

namespace BessGen.Solving;

/// <summary>A file is the only way that the C# API lets a whole model, quadratic terms included, in or out.</summary>
internal static class ProtoFile
{
    public static MPModelProto Read(ModelBuilderHelper helper) => Through(path =>
        helper.WriteModelToProtoFile(path) ? MPModelProto.Parser.ParseFrom(File.ReadAllBytes(path)) : throw Failed(path));

    public static void Load(MPModelProto proto, ModelBuilderHelper helper) => Through(path =>
    {
        File.WriteAllBytes(path, proto.ToByteArray());
        return helper.ReadModelFromProtoFile(path) ? helper : throw Failed(path);
    });

    private static T Through<T>(Func<string, T> use)
    {
        // Only its owner can open this folder.
        var folder = Directory.CreateTempSubdirectory("bessgen-");
        try
        {
            return use(Path.Combine(folder.FullName, "model.pb"));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static IOException Failed(string path) => new($"OR-Tools could not pass the model through the temporary file {path}. The disk may be full, or the model above 2 GB.");
}
