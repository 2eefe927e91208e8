using System.Text.Json;
using BessGen.Studies.Runs;
using Spt.Study;
using Tep.Study;

namespace BessGen.Samples.Tests;

/// <summary>
/// Fixtures/ holds each release's stored studies and case files, beside what that release made of them.
/// Never regenerate one: add the next release's beside it.
/// </summary>
public class ReleasedFileTests : Workspace
{
    private static readonly string Fixtures = Path.Combine(Folders.Repo, "tests", "BessGen.Samples.Tests", "Released", "Fixtures");

    [Theory]
    [InlineData("0.1.0", "spt")]
    [InlineData("0.1.0", "tep")]
    public void A_stored_study_gives_every_figure_that_it_gave_then(string version, string name)
    {
        string stored = Path.Combine(Fixtures, version, $"{name}-study");
        foreach (string file in Directory.GetFiles(stored, "*.jsonl"))
            File.Copy(file, Path.Combine(Root, Path.GetFileName(file)));

        var merge = StudyCommands.Merge(name == "spt" ? TrackingStudy.Problem : ExpansionStudy.Problem);
        var run = Invoke(merge, ["merge", "--json", "--out", Root]).Exits(0);

        Holds(Read(Path.Combine(stored, "study.json")), run.Json, "$", tolerance: 1e-12, mayDiffer: []);
    }

    [Theory]
    [InlineData("0.1.0", "two-towns")]
    [InlineData("0.1.0", "every-key")]
    public void A_case_file_gives_the_plan_that_it_gave_then(string version, string name)
    {
        string stored = Path.Combine(Fixtures, version, name);

        var run = Invoke(Tep.SolveCommand.Create(), ["--case", $"{stored}.json", "--formulation", "ExactMilp,HullLp", "--gap", "1e-8", "--json"]);

        // Many schedules have the least cost, so only their keys must stay.
        string[] mayDiffer = ["seconds", "devices", "simultaneousSteps", "simultaneousShare", "realizable"];
        Holds(Read($"{stored}.result.json"), run.Exits(0).Json, "$", tolerance: 1e-5, mayDiffer);
    }

    private static JsonElement Read(string path) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path));

    /// <summary>Every key of the earlier document is still there, with its value. There may be more keys.</summary>
    private static void Holds(JsonElement then, JsonElement now, string path, double tolerance, string[] mayDiffer)
    {
        if (then.ValueKind == JsonValueKind.Object)
        {
            foreach (var key in then.EnumerateObject())
            {
                Assert.True(now.TryGetProperty(key.Name, out var value), $"{path}.{key.Name} has gone");
                Holds(key.Value, value, $"{path}.{key.Name}", tolerance, mayDiffer);
            }
        }
        else if (then.ValueKind == JsonValueKind.Array)
        {
            Assert.True(then.GetArrayLength() == now.GetArrayLength(), $"{path} has another length");
            for (int i = 0; i < then.GetArrayLength(); i++)
                Holds(then[i], now[i], $"{path}[{i}]", tolerance, mayDiffer);
        }
        else if (!path.Split('.', '[').Intersect(mayDiffer).Any())
        {
            bool same = then.ValueKind == JsonValueKind.Number
                ? Math.Abs(then.GetDouble() - now.GetDouble()) <= tolerance * Math.Max(1, Math.Abs(then.GetDouble()))
                : JsonElement.DeepEquals(then, now);
            Assert.True(same, $"{path} was {then}, and is {now}");
        }
    }
}
