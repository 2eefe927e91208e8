using BessGen.Analyzers.Flow;
using BessGen.Analyzers.Values;
using BessGen.Declarations;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Analyzers.Members;

/// <summary>
/// Finds what looks like a parameter of a device but is not read. Binding it unasked could change a program that is
/// right.
/// </summary>
internal static class UnboundMembers
{
    public static IEnumerable<Diagnostic> Check(DeviceDeclaration device, Compilation compilation)
    {
        var fixes = new BindingFixes(device, compilation);
        foreach (var (parameter, _, member, _, _) in OtherGenerators.HiddenFrom(device).Where(source => source.IsReadable))
        {
            string message = $"'{member!.Name}' comes from another source generator, whose output BessGen cannot see, "
                + $"so {parameter} is ignored; read it in a member marked [BessParameter]";
            var fix = fixes.Forward(new(parameter, member, MemberReader.TypeOf(member)!));
            yield return Report(device, member.FieldBehindIn(device.Type), message, fix);
        }

        // A field, its property and the argument that fills them are one mistake.
        foreach (var alike in LookAlike.In(device.Type, compilation).GroupBy(found => found.Parameter))
        {
            var (parameter, symbol, _, _) = alike.First();
            var source = device.Parameters.Find(each => each.Parameter == parameter);
            if (source?.Member is not null || alike.Any(found => found.IsOffered || IsUsed(found.Symbol, device)))
                continue;

            var place = symbol.PlaceIn(device.Type);
            string problem = $"'{Describe(symbol)}' looks like {parameter} but is ignored";
            if (Clash(parameter, device) is not { } clash)
            {
                string instead = source is null ? "" : ", and [Bess] gives a constant";
                string message = $"{problem}{instead}; bind it with [BessParameter], or rename it";
                yield return Report(device, place, message, fixes.Bind(alike.First()));
            }
            else if (Rival(clash, parameter, device) is { Member: null } constant)
            {
                string message = $"{problem}, and [Bess] gives {constant.Parameter} in its place; keep one of them";
                yield return Report(device, place, message, null);
            }
        }
    }

    /// <summary>Whether a bound member or a constant of [Bess] is worked out from the symbol, which then has its effect.</summary>
    public static bool IsUsed(ISymbol symbol, DeviceDeclaration device)
    {
        var bound = device.Parameters.Select(source => source.Member).OfType<ISymbol>().ToList();
        var assigned = device.Type.InstanceConstructors
            .Select(constructor => constructor.Declaration())
            .OfType<ConstructorDeclarationSyntax>()
            .SelectMany(constructor => constructor.DescendantNodes().OfType<AssignmentExpressionSyntax>())
            .Where(assignment => bound.Exists(member => assignment.Left.Mentions(member.Name)))
            .Select(assignment => assignment.Right);
        return bound.Exists(member => SymbolEqualityComparer.Default.Equals(member, symbol) || member.Reads(symbol))
            || assigned.Any(value => value.Mentions(symbol.Name))
            || (symbol is IFieldSymbol { IsConst: true }
                && device.Bess.Syntax()?.ArgumentList?.Arguments
                    .Any(argument => argument.Expression.Mentions(symbol.Name)) == true);
    }

    /// <summary>False where a member says the same in other terms, or the parameter needs others that the device lacks.</summary>
    public static bool CouldHave(Parameter parameter, DeviceDeclaration device) =>
        Clash(parameter, device) is not { } clash || Rival(clash, parameter, device) is { Member: null };

    /// <summary>The rule that the device would break if it had the parameter too, as one efficiency does beside the round trip's.</summary>
    private static Violation? Clash(Parameter parameter, DeviceDeclaration device)
    {
        var values = new ParameterValues();
        foreach (var source in device.Parameters)
        {
            if (source.Constant is null)
                values.SetUnknown(source.Parameter, mayBeAbsent: false);
            else
                values[source.Parameter] = source.Constant;
        }

        values.SetUnknown(parameter, mayBeAbsent: false);
        return DeviceRules.Check(values).Find(violation => violation.Involves([parameter]));
    }

    private static ParameterSource? Rival(Violation clash, Parameter parameter, DeviceDeclaration device) =>
        device.Parameters.Find(source => source.Parameter != parameter && clash.Involves([source.Parameter]));

    private static string Describe(ISymbol symbol) =>
        symbol.ContainingType.TypeKind == TypeKind.Interface ? $"{symbol.ContainingType.Name}.{symbol.Name}" : symbol.Name;

    private static Diagnostic Report(DeviceDeclaration device, Location? place, string message, Fix? fix) =>
        Descriptors.Create(RuleIds.Unbound, place ?? device.Bess.NameLocation(), message, fix);
}
