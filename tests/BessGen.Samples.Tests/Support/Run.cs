using System.Text.Json;

namespace BessGen.Samples.Tests;

/// <summary>What a command line printed and returned.</summary>
public sealed record Run(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output as JSON. Parsing fails unless it is exactly one document.</summary>
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public JsonElement[] Results => [.. Json.GetProperty("results").EnumerateArray()];

    public JsonElement this[string formulation] => Results.Single(result => result.Text("formulation") == formulation);

    public Run Exits(int code)
    {
        Assert.True(ExitCode == code, $"Expected exit code {code}, got {ExitCode}:\n{Error}");
        Assert.DoesNotContain("   at ", Error);
        return this;
    }

    public Run IsRefused(params string[] words)
    {
        Exits(2);
        Assert.All(words, word => Assert.Contains(word, Error));
        return this;
    }
}

internal static class JsonReading
{
    public static string? Text(this JsonElement element, string key) => element.GetProperty(key).GetString();

    public static double Number(this JsonElement element, string key) => element.GetProperty(key).GetDouble();

    public static bool Flag(this JsonElement element, string key) => element.GetProperty(key).GetBoolean();

    public static bool IsNull(this JsonElement element, string key) => element.GetProperty(key).ValueKind == JsonValueKind.Null;

    public static double[] Numbers(this JsonElement element, string key) => [.. element.GetProperty(key).EnumerateArray().Select(item => item.GetDouble())];

    public static JsonElement[] Devices(this JsonElement result) => [.. result.GetProperty("devices").EnumerateArray()];

    public static JsonElement Device(this JsonElement result) => result.Devices().Single();
}
