using System.Text.Json;

namespace BessGen.Studies.Reports;

/// <summary>Helpers for the JSON that the samples print and save.</summary>
public static class JsonOutput
{
    private const int Schema = 1;
    private const int FlushAtBytes = 1 << 16;

    /// <summary>Writes a number, or null where there is none or JSON cannot hold it, such as an infinite bound.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(name, number + 0.0); // Adding zero turns -0 into 0.
        else
            json.WriteNull(name);
    }

    /// <summary>Writes an array of numbers without holding its text in memory.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<double> values)
    {
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            json.WriteNumberValue(value + 0.0);
            if (json.BytesPending > FlushAtBytes)
                json.Flush();
        }
        json.WriteEndArray();
    }

    internal static void Write(Stream stream, Action<Utf8JsonWriter> properties)
    {
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteNumber("schema", Schema);
            properties(json);
            json.WriteEndObject();
        }
        stream.WriteByte((byte)'\n');
        stream.Flush();
    }
}
