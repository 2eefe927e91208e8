using System.Text;
using BessGen.Studies.Files;

namespace BessGen.Studies.Tests.Files;

public sealed class JsonFileTests : ScratchTests
{
    private const string Case = """
        // A case
        { "name": "Süd", /* inline */ "none": null, "on": true,
          "lines": [ { "to": 2.0, "flows": [1, -2.5e1, ], }, ],
        } // the end
        """;

    [Fact]
    public void Comments_and_trailing_commas_are_read_in_every_encoding()
    {
        byte[][] files =
        [
            InCodePage(Case, 1252), Encoding.Unicode.GetBytes(Case), [0xFE, 0xFF, .. Encoding.BigEndianUnicode.GetBytes(Case)],
            [0xEF, 0xBB, 0xBF, .. Encoding.UTF8.GetBytes(Case.ReplaceLineEndings("\r").Normalize(NormalizationForm.FormD))],
        ];
        foreach (var root in files.Select(bytes => JsonFile.Read(Save(bytes))))
        {
            var line = root["lines"].Items().Single();
            Assert.Equal(["name", "none", "on", "lines"], root.Members().Select(member => member.Key));
            Assert.Equal(("Süd", true, 2, 3), (root["name"].Text(), root["on"].Boolean(), line["to"].Integer(), line.Line));
            Assert.Equal([1, -25], line["flows"].Numbers());
            Assert.Null(root.Optional("none") ?? root.Optional("absent"));
        }
    }

    [Fact]
    public void An_error_gives_the_file_line_column_and_path() => Assert.Equal(
        "case.json, line 3, column 40: $.lines[0].flows[1]: This must be text in quotes, but is -25.",
        Assert.Throws<InputException>(() => JsonFile.Parse(Case, "case.json")["lines"].Items()[0]["flows"].Items()[1].Text()).Message);

    [Theory]
    [InlineData(" ", null, "empty")]
    [InlineData("{\"count\": 1,\n\"count\": 2}", 2, "$.count: This key is given twice, first on line 1")]
    [InlineData("{\n\"cuont\": 1}", 2, "Did you mean \"count\"")]
    [InlineData("{\n\"a b\": 1}", 2, "$[\"a b\"]: This key is not known. The keys here are \"count\"")]
    [InlineData("{}", 1, "\"count\" is missing")]
    [InlineData("[]", 1, "must be an object")]
    [InlineData("{\"count\": \"1\"}", 1, "must be a number")]
    [InlineData("{\"count\": 1.5}", 1, "whole number")]
    [InlineData("{\"count\": 1e999}", 1, "too large")]
    [InlineData("{\"count\": 1e10}", 1, "too large")]
    [InlineData("{\n\"count\": NaN}", 2, "not valid JSON")]
    [InlineData("{\"count\": 1}\n{}", 2, "not valid JSON")]
    [InlineData("{\"count\":\n[1", 2, "ends before")]
    [InlineData("{\"\\ud800\": 1}", 1, "half of a character")]
    public void Bad_json_is_refused_with_its_line(string text, int? line, string cause) =>
        AssertRefused(() => JsonFile.Read(Save(text)).AllowOnly("count")["count"].Integer(), line, cause);

    [Fact]
    public void Text_in_an_unknown_code_page_is_refused_but_a_comment_is_not()
    {
        AssertRefused(() => JsonFile.Read(Save(InCodePage("[\n\"Север\"]", 1251))), 2, "UTF-8");
        Assert.Equal(1, JsonFile.Read(Save(InCodePage("// Север\n1", 1251))).Number());
    }
}
