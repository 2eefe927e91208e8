namespace BessGen.Package.Tests.Templates;

/// <summary>A user with a folder, a home and a package cache of their own, so that what they install touches no one else's.</summary>
internal sealed class Newcomer(string folder)
{
    public string Folder => folder;

    public Dictionary<string, string> Environment { get; } = new()
    {
        ["DOTNET_CLI_HOME"] = Path.Combine(folder, ".home"),
        ["NUGET_PACKAGES"] = Path.Combine(folder, ".packages"),

        // A new home is a first run, which would change the real user's PATH and certificates.
        ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",
        ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "true",
    };

    public Task<CommandResult> TryAsync(params string[] arguments) => Dotnet.RunAsync(folder, arguments, Environment);

    public async Task<string> RunAsync(params string[] arguments) => (await TryAsync(arguments)).EnsureSuccess().Output;
}
