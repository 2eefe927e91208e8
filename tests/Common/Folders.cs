namespace BessGen.Testing;

/// <summary>Where the checkout and the optional reference data are.</summary>
internal static class Folders
{
    public static string Repo { get; } = FindRepo();

    /// <summary>Other people's data and the reference results. Not part of the repository.</summary>
    public static string Shared { get; } =
        Environment.GetEnvironmentVariable("BESSGEN_SHARED") ?? Path.Combine(Repo, "..", "shared");

    /// <summary>Why tests that need <see cref="Shared"/> are skipped, or null when they can run.</summary>
    public static string? SkipReason { get; } = Directory.Exists(Path.Combine(Shared, "reference"))
        ? null
        : "No reference data: set BESSGEN_SHARED to its folder.";

    public static string InShared(string relativePath) => Path.GetFullPath(Path.Combine(Shared, relativePath));

    private static string FindRepo()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "BessGen.sln")))
            folder = folder.Parent;
        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the checkout.");
    }
}
