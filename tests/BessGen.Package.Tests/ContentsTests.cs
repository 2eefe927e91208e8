using System.IO.Compression;
using System.Xml.Linq;

namespace BessGen.Package.Tests;

[Collection(PackedFeed.Collection)]
public sealed class ContentsTests(PackedFeed feed)
{
    [Theory]
    [InlineData("nupkg", "lib/net8.0/BessGen.Runtime.dll")]
    [InlineData("nupkg", "lib/net8.0/BessGen.Runtime.xml")]
    [InlineData("nupkg", "analyzers/dotnet/cs/BessGen.Generator.dll")]
    [InlineData("nupkg", "analyzers/dotnet/cs/BessGen.Analyzers.dll")]
    [InlineData("nupkg", "analyzers/dotnet/cs/BessGen.CodeFixes.dll")]
    [InlineData("nupkg", "README.md")]
    [InlineData("nupkg", "docs/diagnostics.md")]
    [InlineData("snupkg", "lib/net8.0/BessGen.Runtime.pdb")]
    public void The_package_holds(string extension, string file)
    {
        using var package = ZipFile.OpenRead(feed.PackagePath("BessGen", extension));

        Assert.Contains(file, package.Entries.Select(entry => entry.FullName));
    }

    [Fact]
    public void Its_only_dependencies_are_OrTools_and_Protobuf()
    {
        using var package = ZipFile.OpenRead(feed.PackagePath("BessGen"));
        using var manifest = package.GetEntry("BessGen.nuspec")!.Open();

        var dependencies = XDocument.Load(manifest).Descendants().Where(element => element.Name.LocalName == "dependency");

        Assert.Equal(["Google.OrTools", "Google.Protobuf"], dependencies.Select(element => (string?)element.Attribute("id")).Order());
    }
}
