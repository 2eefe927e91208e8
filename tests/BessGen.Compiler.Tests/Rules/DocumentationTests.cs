using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace BessGen.Compiler.Tests.Rules;

/// <summary>Compiles the examples of docs/diagnostics.md.</summary>
public sealed partial class DocumentationTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(Folders.Repo, "docs", "diagnostics.md")).ReplaceLineEndings("\n");

    private static readonly Dictionary<string, DiagnosticDescriptor> Descriptors =
        UserProject.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics).DistinctBy(descriptor => descriptor.Id).ToDictionary(descriptor => descriptor.Id);

    public static TheoryData<string> Ids => [.. Descriptors.Keys.Order()];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_wrong_example_draws_the_rule_and_the_right_one_nothing(string id)
    {
        string section = Page.Split("\n## ").Single(each => each.StartsWith($"{id}\n", StringComparison.Ordinal));
        string[] examples = [.. Fence().Matches(section).Select(match => match.Groups[1].Value)];
        Assert.Equal(["// Wrong", "// Right"], examples.Select(example => example[..8]));

        Assert.Equal([id], await FindingsAsync(examples[0]));
        Assert.Empty(await FindingsAsync(examples[1]));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void The_help_link_and_the_table_lead_to_the_rule(string id)
    {
        var rule = Descriptors[id];

        Assert.EndsWith($"/diagnostics.md#{id.ToLowerInvariant()}", rule.HelpLinkUri, StringComparison.Ordinal);
        Assert.Contains($"| [{id}](#{id.ToLowerInvariant()}) | {rule.DefaultSeverity.ToString().ToLowerInvariant()} |", Page, StringComparison.Ordinal);
    }

    private static async Task<IEnumerable<string>> FindingsAsync(string example)
    {
        // Examples of use are statements, about the device that the page declares first.
        var project = example.Contains("[Bess", StringComparison.Ordinal) || example.Contains(" class ", StringComparison.Ordinal)
            ? new UserProject(example)
            : new UserProject(InMethod(example), Fence().Match(Page).Groups[1].Value);
        var build = await Build.RunAsync(project);
        Build.AssertNone(build.CompilerMessages);
        return build.Findings.Select(finding => finding.Id).Distinct();
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();
}
