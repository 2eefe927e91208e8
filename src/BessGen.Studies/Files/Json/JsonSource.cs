using System.Globalization;
using System.Text;
using System.Text.Json;

namespace BessGen.Studies.Files;

/// <summary>Turns JSON text into items that remember their place, which <see cref="JsonDocument"/> does not.</summary>
internal sealed class JsonSource(DecodedText text, string name)
{
    private readonly byte[] bytes = Encoding.UTF8.GetBytes(text.Text);
    private readonly bool unknownCodePage = text.UnknownCodePage;

    public JsonItem Parse()
    {
        if (bytes.AsSpan().Trim(" \t\n"u8).IsEmpty)
            throw new InputException("The file is empty.", name);

        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Limits.MaxJsonDepth + 1,
        };
        var reader = new Utf8JsonReader(bytes, options);
        try
        {
            if (!reader.Read())
                throw new InputException("The file holds only comments.", name);
            var root = ReadValue(ref reader, null, null, 0);
            reader.Read();
            return root;
        }
        catch (JsonException error)
        {
            int start = 0;
            for (long line = 0; line < error.LineNumber; line++)
                start += bytes.AsSpan(start).IndexOf((byte)'\n') + 1;
            int offset = (int)Math.Min(start + (error.BytePositionInLine ?? 0), bytes.Length);

            // In some code pages the second byte of a letter reads as a backslash.
            if (unknownCodePage && !Ascii.IsValid(bytes.AsSpan(start, offset - start)))
                throw Error(offset, TextFile.Unreadable);
            throw Error(offset, offset == bytes.Length
                ? "The JSON ends before its value is complete. Is a bracket or a quote left open?"
                : $"This is not valid JSON. {error.Message.Split(" LineNumber:")[0]}");
        }
    }

    public int LineOf(int offset) => bytes.AsSpan(0, offset).Count((byte)'\n') + 1;

    public InputException Error(int offset, string cause)
    {
        int start = bytes.AsSpan(0, offset).LastIndexOf((byte)'\n') + 1;
        int column = Encoding.UTF8.GetCharCount(bytes, start, offset - start) + 1;
        return new(cause, name, LineOf(offset), column.ToString(CultureInfo.InvariantCulture));
    }

    private JsonItem ReadValue(ref Utf8JsonReader reader, JsonItem? parent, string? key, int index)
    {
        var item = new JsonItem(this, (int)reader.TokenStartIndex, parent, key, index);
        if (reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray && reader.CurrentDepth >= Limits.MaxJsonDepth)
            throw Error((int)reader.TokenStartIndex, $"Arrays and objects nest deeper than the limit of {Limits.MaxJsonDepth}.");

        item.Value = reader.TokenType switch
        {
            JsonTokenType.StartObject => ReadObject(ref reader, item),
            JsonTokenType.StartArray => ReadArray(ref reader, item),
            JsonTokenType.String => ReadText(ref reader),
            JsonTokenType.Number => reader.TryGetDouble(out double number) ? number : double.PositiveInfinity,
            JsonTokenType.True or JsonTokenType.False => reader.GetBoolean(),
            _ => null,
        };
        return item;
    }

    private Dictionary<string, JsonItem> ReadObject(ref Utf8JsonReader reader, JsonItem parent)
    {
        var members = new Dictionary<string, JsonItem>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string key = ReadText(ref reader);
            reader.Read();
            var member = ReadValue(ref reader, parent, key, members.Count);
            if (!members.TryAdd(key, member))
                throw member.Error($"This key is given twice, first on line {members[key].Line}.");
        }

        return members;
    }

    private List<JsonItem> ReadArray(ref Utf8JsonReader reader, JsonItem parent)
    {
        var items = new List<JsonItem>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (items.Count == Limits.MaxSteps)
                throw parent.Error($"The array has more items than the limit of {Words.Count(Limits.MaxSteps)}.");
            items.Add(ReadValue(ref reader, parent, null, items.Count));
        }

        return items;
    }

    private string ReadText(ref Utf8JsonReader reader)
    {
        if (unknownCodePage && !Ascii.IsValid(reader.ValueSpan))
            throw Error((int)reader.TokenStartIndex, TextFile.Unreadable);
        try
        {
            // A name must match itself whether its accents were stored joined or apart.
            return Names.Normalize(reader.GetString()!, NormalizationForm.FormC);
        }
        catch (InvalidOperationException)
        {
            throw Error((int)reader.TokenStartIndex, "This text has a \\u escape that is only half of a character.");
        }
    }
}
