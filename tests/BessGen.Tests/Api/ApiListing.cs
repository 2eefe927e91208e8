using System.Reflection;
using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace BessGen.Tests;

/// <summary>An assembly's public API as text, and what one such text lacks of another.</summary>
internal static partial class ApiListing
{
    public static string Of(Assembly assembly) =>
        assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false });

    /// <summary>What the earlier listing promises and the later one does not.</summary>
    public static List<string> Gone(string earlier, string later) => [.. Promises(earlier).Except(Promises(later))];

    /// <summary>
    /// One entry for each type, base type, member and accessor, behind the names of the scopes around it. So a type
    /// may gain an interface and a property a setter, but a namesake in another type cannot stand in for a member.
    /// </summary>
    private static IEnumerable<string> Promises(string listing)
    {
        var scopes = new Stack<string>([""]);
        string last = "", usage = "";
        foreach (string line in Lines(listing))
        {
            if (line == "{")
                scopes.Push($"{last} / ");
            else if (line == "}")
                scopes.Pop();
            else if (line.StartsWith("[System.AttributeUsage", StringComparison.Ordinal))
                usage = line;
            else if (!line.StartsWith('['))
            {
                var (declaration, details) = Split(line);
                last = scopes.Peek() + declaration;
                yield return last;
                foreach (string detail in details.Append(usage).Where(detail => detail != ""))
                    yield return $"{last}: {detail}";
                usage = "";
            }
        }
    }

    private static string[] Lines(string listing) =>
        WrappedLine().Replace(listing, " ").Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static (string Declaration, string[] Details) Split(string line)
    {
        if (Type().Match(line) is { Success: true } type)
            return (type.Groups["name"].Value + type.Groups["where"].Value, OuterComma().Split(type.Groups["bases"].Value));
        if (Property().Match(line) is { Success: true } property)
            return (property.Groups["name"].Value, property.Groups["accessors"].Value.Split(';', StringSplitOptions.TrimEntries));
        return (line, []);
    }

    // A constraint, and each name of a tuple's elements, stands on a line of its own.
    [GeneratedRegex(@"\r?\n\s+(?=where |"")")]
    private static partial Regex WrappedLine();

    [GeneratedRegex(@"^(?<name>[\w ]*\b(class|struct|interface|enum) .+?)( : (?<bases>.+?))??(?<where> where .+?)?( \{ \})?$")]
    private static partial Regex Type();

    [GeneratedRegex(@"^(?<name>.+) \{ (?<accessors>.+;) \}$")]
    private static partial Regex Property();

    [GeneratedRegex(@", (?![^<]*>)")]
    private static partial Regex OuterComma();
}
