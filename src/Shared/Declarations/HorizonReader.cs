using BessGen.Model;
using BessGen.Rules;
using Microsoft.CodeAnalysis;

namespace BessGen.Declarations;

/// <summary>A horizon that gets its members. It is not sound when a number is wrong or unresolved.</summary>
internal sealed record HorizonDeclaration(HorizonModel Model, AttributeData Attribute, bool IsSound);

/// <summary>Reads the [Horizon] attributes of a device.</summary>
internal static class HorizonReader
{
    private const string StepMinutes = "StepMinutes";

    public static string? NameOf(AttributeData attribute) =>
        attribute.ConstructorArguments is [{ Kind: TypedConstantKind.Primitive, Value: string name }, _] ? name : null;

    public static List<HorizonDeclaration> Read(INamedTypeSymbol device, Compilation compilation, List<Problem> problems)
    {
        var horizons = new List<HorizonDeclaration>();
        var taken = new HashSet<string> { GeneratedNames.Over, GeneratedNames.HorizonBase };
        foreach (var attribute in device.GetAttributes())
        {
            if (!attribute.Is(KnownAttributes.Horizon) || attribute.ConstructorArguments is not [{ Kind: TypedConstantKind.Primitive }, _])
                continue;

            string? name = NameOf(attribute);
            string? fault = NameFault(name, device, taken, compilation);
            if (fault is not null)
                problems.Add(new(RuleIds.Horizon, fault, attribute.ArgumentLocation(0)));

            var horizon = ReadNumbers(name ?? "", attribute, problems);
            if (fault is null)
            {
                horizons.Add(horizon);
                taken.UnionWith(NamesFor(name!));
            }
        }

        return horizons;
    }

    private static HorizonDeclaration ReadNumbers(string name, AttributeData attribute, List<Problem> problems)
    {
        int before = problems.Count;
        int? steps = (int?)Numbers.From(attribute.ConstructorArguments[1]);
        double? minutes = attribute.Named(StepMinutes) is { } given ? Numbers.From(given) : 60;
        if (steps is not null && HorizonRules.CheckSteps(steps.Value) is { } badSteps)
            problems.Add(new(badSteps.Id, badSteps.Message, attribute.ArgumentLocation(1)));
        if (minutes is not null && HorizonRules.CheckStepMinutes(minutes.Value) is { } badLength)
            problems.Add(new(badLength.Id, badLength.Message, attribute.ArgumentLocation(StepMinutes)));
        bool isSound = problems.Count == before && steps is not null && minutes is not null;
        return new(new(name, steps ?? 0, minutes ?? Numbers.Unreadable), attribute, isSound);
    }

    private static string[] NamesFor(string horizon) => [horizon, GeneratedNames.HorizonType(horizon), "get_" + horizon, "set_" + horizon];

    private static string? NameFault(string? name, INamedTypeSymbol device, HashSet<string> taken, Compilation compilation)
    {
        if (!Identifiers.IsValid(name))
            return $"The horizon's name is {(name is null ? "null" : $"\"{name}\"")}, but must be a C# identifier, such as \"Day\"";

        foreach (string needed in NamesFor(name!))
        {
            string? owner =
                taken.Contains(needed) ? "another generated member"
                : KnownAttributes.ParameterNames.ContainsKey(needed) ? "a parameter"
                : TypeReader.Reserves(device, needed) ? "the type or a type parameter"
                : device.IsRecord && needed == "Clone" ? "the compiler, in a record"
                : UserMembers.Named(device, needed, compilation).FirstOrDefault() is { } member
                    ? $"a member of '{member.ContainingType.Name}'"
                : null;
            if (owner is not null)
                return $"The horizon \"{name}\" needs the name '{needed}', which is taken by {owner}; choose another name";
        }

        return null;
    }
}
