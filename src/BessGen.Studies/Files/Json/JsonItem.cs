using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;

namespace BessGen.Studies.Files;

/// <summary>
/// A JSON value that knows where it stands. Asked for what it is not, it throws an <see cref="InputException"/> with
/// that place.
/// </summary>
public sealed class JsonItem
{
    private readonly JsonSource source;
    private readonly JsonItem? parent;
    private readonly string? key;
    private readonly int offset;
    private readonly int index;

    internal JsonItem(JsonSource source, int offset, JsonItem? parent, string? key, int index) =>
        (this.source, this.offset, this.parent, this.key, this.index) = (source, offset, parent, key, index);

    /// <summary>The way here from the root, such as <c>$.lines[2].to</c>.</summary>
    public string Path => parent is null ? "$"
        : key is null ? $"{parent.Path}[{index}]"
        : key.Length is > 0 and < 80 && key.All(c => char.IsLetterOrDigit(c) || c == '_') ? $"{parent.Path}.{key}"
        : $"{parent.Path}[{Words.Quote(key)}]";

    /// <summary>The line on which the value starts, counted from 1.</summary>
    public int Line => source.LineOf(offset);

    /// <summary>What kind of value this is.</summary>
    public JsonValueKind Kind => Value switch
    {
        null => JsonValueKind.Null,
        double => JsonValueKind.Number,
        string => JsonValueKind.String,
        true => JsonValueKind.True,
        false => JsonValueKind.False,
        List<JsonItem> => JsonValueKind.Array,
        _ => JsonValueKind.Object,
    };

    internal object? Value { get; set; }

    private Dictionary<string, JsonItem> Object => As<Dictionary<string, JsonItem>>("an object");

    /// <summary>A member that this object must have.</summary>
    public JsonItem this[string key] => Object.GetValueOrDefault(key) ?? throw Error($"The key {Words.Quote(key)} is missing.");

    /// <summary>A member of this object, or null where it is absent or null.</summary>
    public JsonItem? Optional(string key) => Object.GetValueOrDefault(key) is { Value: not null } member ? member : null;

    /// <summary>Refuses any other key, since a misspelt one would be ignored in silence. Returns this object.</summary>
    public JsonItem AllowOnly(params string[] keys)
    {
        foreach (var (name, member) in Object)
        {
            if (!keys.Contains(name))
            {
                throw member.Error("This key is not known. " + (Names.Nearest(name, keys) is { } near
                    ? $"Did you mean \"{near}\"?"
                    : $"The keys here are {Words.List(keys)}."));
            }
        }

        return this;
    }

    /// <summary>This object's members, in the file's order.</summary>
    public IReadOnlyList<KeyValuePair<string, JsonItem>> Members() => [.. Object.OrderBy(member => member.Value.index)];

    /// <summary>This array's items.</summary>
    public IReadOnlyList<JsonItem> Items() => As<List<JsonItem>>("an array");

    /// <summary>This array's finite numbers.</summary>
    public double[] Numbers() => [.. As<List<JsonItem>>("an array of numbers").Select(item => item.Number())];

    /// <summary>This finite number.</summary>
    public double Number() =>
        As<double>("a number") is var number && double.IsFinite(number) ? number : throw Error("This number is too large.");

    /// <summary>This whole number.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is named for the kind of value, as its neighbours are.")]
    public int Integer() => Number() switch
    {
        < int.MinValue or > int.MaxValue => throw Error("This number is too large."),
        var number when double.IsInteger(number) => (int)number,
        _ => throw Mismatch("a whole number"),
    };

    /// <summary>This string.</summary>
    public string Text() => As<string>("text in quotes");

    /// <summary>This true or false.</summary>
    public bool Boolean() => As<bool>("true or false");

    /// <summary>An error to throw, with this value's file, line, column and path.</summary>
    public InputException Error(string cause) => source.Error(offset, $"{Path}: {cause}");

    private T As<T>(string wanted) => Value is T value ? value : throw Mismatch(wanted);

    private InputException Mismatch(string wanted) => Error($"This must be {wanted}, but is " + Value switch
    {
        null => "null.",
        double number => string.Create(CultureInfo.InvariantCulture, $"{number}."),
        string text => $"the text {Words.Quote(text)}.",
        bool flag => flag ? "true." : "false.",
        List<JsonItem> => "an array.",
        _ => "an object.",
    });
}
