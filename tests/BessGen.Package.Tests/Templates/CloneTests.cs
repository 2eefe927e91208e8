using System.Diagnostics;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace BessGen.Package.Tests.Templates;

/// <summary>Follows docs/templates.md, on a clone of the last commit.</summary>
[Collection(PackedFeed.Collection)]
public sealed partial class CloneTests(PackedFeed feed)
{
    [GitFact]
    public async Task The_manual_leads_from_a_git_url_to_three_working_programs()
    {
        var user = new Newcomer(feed.NewFolder("clone"));

        // A version of its own, so that no package restored earlier can stand in for the clone's.
        user.Environment["PackageVersion"] = $"0.0.{DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 60}";

        // No network, and the source that the manual adds lands in this file.
        new XElement("configuration", new XElement("packageSources", new XElement("clear"), Source("empty", feed.NewFolder("empty"))))
            .Save(Path.Combine(user.Folder, "nuget.config"));

        string printed = "";
        foreach (Match block in Block().Matches(File.ReadAllText(Path.Combine(Folders.Repo, "docs", "templates.md")).ReplaceLineEndings("\n")))
        {
            if (block.Groups["language"].Value == "xml")
            {
                AddTo(Path.Combine(user.Folder, "Lab", "Lab.csproj"), block.Groups["text"].Value);
                WriteProgram(user, "Lab");
                continue;
            }

            foreach (string command in block.Groups["text"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries))
                printed = await RunAsync(user, command) is var output && command.StartsWith("dotnet run", StringComparison.Ordinal) ? output : printed;
        }

        Assert.Contains("96 steps of 15 min", printed, StringComparison.Ordinal);
        Assert.Contains("ExtnLp", printed, StringComparison.Ordinal);
        Assert.DoesNotContain("SimpLp", printed, StringComparison.Ordinal);

        // 1 MW for an hour, through efficiencies of 0.85 and 0.9.
        const string sold = "Sold 765 kW; realizable: True";
        WriteProgram(user, "Planner");
        Assert.Contains(user.Environment["PackageVersion"], File.ReadAllText(Path.Combine(user.Folder, "Planner", "Planner.csproj")), StringComparison.Ordinal);
        Assert.Contains(sold, await user.RunAsync("run", "--project", "Planner"), StringComparison.Ordinal);
        Assert.Contains(sold, await user.RunAsync("Lab/bin/Release/net10.0/Lab.dll"), StringComparison.Ordinal);
        Assert.Contains("BessGen.Generator.csproj", File.ReadAllText(Path.Combine(user.Folder, "Planning.slnx")), StringComparison.Ordinal);
        await user.RunAsync("new", "uninstall", "BessGen.Templates");
    }

    private static XElement Source(string name, string folder) => new("add", new XAttribute("key", name), new XAttribute("value", folder));

    private static void AddTo(string projectFile, string xml) =>
        File.WriteAllText(projectFile, File.ReadAllText(projectFile).Replace("</Project>", $"{xml}</Project>", StringComparison.Ordinal));

    private static void WriteProgram(Newcomer user, string project) =>
        File.Copy(Path.Combine(Folders.Repo, "tests", "BessGen.Package.Tests", "Consumer", "Program.cs"), Path.Combine(user.Folder, project, "Program.cs"), overwrite: true);

    private static async Task<string> RunAsync(Newcomer user, string command)
    {
        string[] words = [.. command.Split(' ').Select(word => word.Trim('"')
            .Replace("REPOSITORY_URL", Folders.Repo, StringComparison.Ordinal).Replace("$PWD", user.Folder, StringComparison.Ordinal))];
        if (words[0] == "dotnet")
            return await user.RunAsync(words[1..]);

        Assert.Equal("git", words[0]);
        using var git = Process.Start(new ProcessStartInfo("git", words[1..]) { WorkingDirectory = user.Folder, RedirectStandardError = true })!;
        string error = await git.StandardError.ReadToEndAsync();
        await git.WaitForExitAsync();
        return new CommandResult(command, git.ExitCode, "", error).EnsureSuccess().Output;
    }

    [GeneratedRegex(@"^```(?<language>\w+)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    private sealed class GitFactAttribute : FactAttribute
    {
        public GitFactAttribute()
        {
            bool hasGit = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
                .Any(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "git.exe" : "git")));
            Skip = hasGit && Path.Exists(Path.Combine(Folders.Repo, ".git")) ? null : "Needs git, and a checkout that is a repository.";
        }
    }
}
