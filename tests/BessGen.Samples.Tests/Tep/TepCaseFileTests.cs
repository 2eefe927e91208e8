using BessGen.Studies.Files;
using BessGen.Studies.Networks;

namespace BessGen.Samples.Tests;

public class TepCaseFileTests
{
    internal const string Sound = """
        {
          "schema": 1, "buses": ["a", "b"], "stepHours": 0.5, "positions": { "a": [0, 0], "b": [1, 0] },
          "generators": [{ "bus": "a", "max": 9, "cost": 1 }],
          "lines": [{ "from": "a", "to": "b", "circuits": 1, "reactance": 0.1, "capacity": 2, "upgrade": { "cost": 3, "max": 4 }, "newCircuits": { "cost": 50, "max": 2 } }],
          "storage": [{ "name": "S", "bus": "b", "maxEnergy": 8, "maxCharge": 1, "maxDischarge": 1, "roundTripEfficiency": 0.81 }],
          "days": [{ "weight": 2, "demand": { "b": [5, 6] }, "renewable": { "a": [1, 2] } }, { "demand": { "b": [3, 4] } }]
        }
        """;

    [Theory]
    [InlineData("\"to\": \"b\"", "\"to\": \"c\"", "$.lines[0].to", "unknown bus \"c\"")]
    [InlineData("\"to\": \"b\"", "\"to\": \"a\"", "$.lines[0].to", "two different buses")]
    [InlineData("\"a\": [1, 2]", "\"c\": [1, 2]", "$.days[0].renewable", "unknown bus \"c\"")]
    [InlineData("[3, 4]", "[3, 4, 5]", "$.days[1].demand", "has 3 values and $.days[0].demand")]
    [InlineData("[3, 4]", "[3, -4]", "$.days[1].demand.b[1]", "at least 0")]
    [InlineData("[5, 6]", "[]", "$.days[0].demand", "must not be empty")]
    [InlineData("\"reactance\"", "\"reactanse\"", "$.lines[0]", "reactanse")]
    [InlineData("\"maxCharge\"", "\"maxCarge\"", "$.storage[0]", "maxCarge")]
    [InlineData("\"stepHours\"", "\"stepHour\"", "$", "stepHour")]
    [InlineData("\"reactance\": 0.1", "\"reactance\": 0", "$.lines[0].reactance", "above 0")]
    [InlineData("\"reactance\": 0.1", "\"reactance\": 1e10", "$.lines[0].reactance", "between 1e-6 and 1e12")]
    [InlineData("\"capacity\": 2,", "", "$.lines[0]", "capacity")]
    [InlineData("\"capacity\": 2", "\"capacity\": 1e300", "$.lines[0].capacity", "1e15")]
    [InlineData("\"circuits\": 1", "\"circuits\": 0", "$.lines[0].upgrade", "no existing circuit")]
    [InlineData("\"max\": 2", "\"max\": 1.5", "$.lines[0].newCircuits.max", "whole")]
    [InlineData("\"max\": 2", "\"max\": 1000000", "$.lines[0].newCircuits.max", "at most 100")]
    [InlineData("\"max\": 9", "\"max\": 9, \"min\": 10", "$.generators[0].min", "above max")]
    [InlineData("[\"a\", \"b\"]", "[\"a\", \"a\"]", "$.buses[1]", "two buses")]
    [InlineData("\"max\": 9", "\"max\": \"none\"", "$.generators[0].max", "must be a number")]
    [InlineData("\"cost\": 1", "\"costPoints\": [[0, 0], [1, 5], [2, 6]]", "$.generators[0].costPoints", "convex")]
    [InlineData("\"cost\": 1", "\"cost\": 1, \"quadraticCost\": -1", "$.generators[0].quadraticCost", "at least 0")]
    [InlineData("\"circuits\": 1", "\"susceptance\": -2", "$.lines[0].susceptance", "not both")]
    [InlineData("\"circuits\": 1", "\"minAngle\": 5, \"maxAngle\": 4", "$.lines[0].minAngle", "above maxAngle")]
    [InlineData("\"stepHours\": 0.5", "\"stepHours\": [1, 2, 3]", "$.stepHours", "has 3 values")]
    [InlineData("\"stepHours\": 0.5", "\"stepHours\": [1, 0]", "$.stepHours", "BESS")]
    [InlineData("\"schema\": 1", "\"referenceBuses\": [\"c\"]", "$.referenceBuses[0]", "unknown bus")]
    [InlineData("\"schema\": 1", "\"objective\": \"investment\", \"sheddingCost\": 1", "$.sheddingCost", "free")]
    [InlineData("\"weight\": 2", "\"weight\": 0", "$.days[0].weight", "above 0")]
    [InlineData("\"schema\": 1", "\"schema\": 2", "$.schema", "not 2")]
    [InlineData("[1, 0]", "[1]", "$.positions.b", "[x, y]")]
    [InlineData("0.81", "1.2", "$.storage[0].roundTripEfficiency", "BESS001")]
    [InlineData("0.81", "0.81, \"minStateOfCharge\": 15", "$.storage[0].minStateOfCharge", "15")]
    [InlineData("0.81", "0.81, \"maxCycles\": -1", "$.storage[0].maxCycles", "-1")]
    [InlineData("0.81", "0.81, \"bestEffort\": 1", "$.storage[0].bestEffort", "true or false")]
    [InlineData("0.81", "0.81, \"initialEnergy\": 9", "$.storage[0].initialEnergy", "BestEffort")]
    [InlineData("\"maxEnergy\": 8,", "", "$.storage[0]", "MaxEnergy is missing")]
    [InlineData("0.81", "0.81, \"endCondition\": \"7\"", "$.storage[0].endCondition", "AtLeastInitial")]
    [InlineData("0.81", "0.81, \"energyCost\": 3", "$.storage[0].energyCost", "sizeEnergyFrom")]
    public void A_bad_case_is_refused_with_its_path_and_cause(string sound, string bad, string path, string cause)
    {
        var error = Assert.Throws<InputException>(() => CaseFile.Parse(Sound.Replace(sound, bad), "case.json"));

        Assert.StartsWith("case.json, line ", error.Message);
        Assert.Contains(path, error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void What_is_left_out_has_its_default()
    {
        var network = CaseFile.Parse("""{ "buses": ["a"], "days": [{ "demand": { "a": [0] } }] }""", "case.json");

        Assert.Equal((1, 1, 1, 0, null), (network.BasePower, network.Grid.Hours(0), network.Days[0].Weight, network.CurtailmentCost, network.SheddingCost));
    }

    [Fact]
    public void A_case_written_as_JSON_reads_back_the_same()
    {
        var network = Tep.BuiltInCase.Create(steps: 3) with { Name = "\"Süd\" \\ 田中", Grid = TimeGrid.FromHours([1, 0.25, 2]) };

        var again = CaseFile.Parse(CaseFile.ToJson(network), "case.json");

        Assert.Equivalent(network, again, strict: true);
        Assert.Equal(network.Days[2].Renewable[4], again.Days[2].Renewable[4]);
        Assert.Equal(0.25, again.Grid.Hours(1));
    }

    [Fact]
    public void A_short_file_cannot_ask_for_a_model_beyond_memory()
    {
        string json = $$"""{ "buses": [{{string.Join(',', Enumerable.Range(1, 1000))}}], "days": [{ "demand": { "1": [{{string.Join(',', new int[1000])}}] } }{{string.Concat(Enumerable.Repeat(", {}", 20))}}] }""";

        Assert.Contains("the limit is", Assert.Throws<InputException>(() => CaseFile.Parse(json, "case.json")).Message);
    }
}
