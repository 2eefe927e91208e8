using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace BessGen.Compiler.Tests.Harness;

/// <summary>Checks source in which each expected diagnostic is marked as {|BESS001:its span|}.</summary>
internal static partial class Expect
{
    public static Task<Build> DiagnosticsAsync(params string[] marked) => DiagnosticsAsync(new UserProject(marked));

    /// <summary>Exactly the marked diagnostics, and not a word from the compiler.</summary>
    public static async Task<Build> DiagnosticsAsync(UserProject marked)
    {
        var project = marked with { Sources = [.. marked.Sources.Select(Unmark)] };
        var build = await Build.RunAsync(project);

        Build.AssertNone(build.CompilerMessages);
        Assert.Equal(string.Join('\n', marked.Sources), string.Join('\n', project.Sources.Select((source, index) => Mark(source, build.Findings.Where(finding => finding.Location.SourceTree?.FilePath == $"File{index}.cs")))));
        Assert.Equal(marked.Sources.Sum(source => Marks().Count(source)), build.Findings.Count);
        return build;
    }

    public static string Unmark(string marked) => Marks().Replace(marked, "$1");

    private static string Mark(string source, IEnumerable<Diagnostic> findings) => findings.Reverse().Aggregate(source, (text, finding) =>
        text.Insert(finding.Location.SourceSpan.End, "|}").Insert(finding.Location.SourceSpan.Start, $"{{|{finding.Id}:"));

    [GeneratedRegex(@"\{\|BESS\d+:(.*?)\|\}", RegexOptions.Singleline)]
    private static partial Regex Marks();
}
