using BessGen.Analyzers.Flow;
using BessGen.Declarations;
using BessGen.Rules;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BessGen.Analyzers.Members;

/// <summary>Chooses the smallest edit that binds a look-alike: a mark on it, or else a new private property that reads it.</summary>
internal sealed class BindingFixes(DeviceDeclaration device, Compilation compilation)
{
    public Fix Bind(LookAlike found)
    {
        if (found.Symbol is not IParameterSymbol argument)
            return CanMark(found.Symbol) ? Create(FixKind.MarkMember, found.Parameter, [found.Symbol.Locations[0]]) : Forward(found);
        if (Keeper(argument, found.Parameter) is { } keeper)
            return Bind(found with { Symbol = keeper, Type = MemberReader.TypeOf(keeper)! });
        if (argument.Declaration() is not ParameterSyntax { Parent.Parent: TypeDeclarationSyntax })
            return KeepArguments(found);

        // The compiler warns of a primary constructor's parameter that is both captured and copied.
        return AddProperty(found, IsCaptured(argument) ? $"=> {Name(argument)};" : $"{{ get; }} = {Name(argument)};");
    }

    public Fix Forward(LookAlike found)
    {
        var owner = found.Symbol.ContainingType;
        string body = owner.TypeKind == TypeKind.Interface
            ? $"=> (({Write(owner)})this).{Name(found.Symbol)};"
            : $"=> {Name(found.Symbol)};";
        return AddProperty(found, body);
    }

    private static string Name(ISymbol symbol) => Identifiers.Escape(symbol.Name);

    // A mark on "double a, b" would hold for both.
    private bool CanMark(ISymbol member) =>
        SymbolEqualityComparer.Default.Equals(member.ContainingType, device.Type) && !member.IsToolMade()
        && member.Declaration()?.Parent is not VariableDeclarationSyntax { Variables.Count: > 1 };

    /// <summary>The member that takes a constructor's argument unchanged.</summary>
    private ISymbol? Keeper(IParameterSymbol argument, Parameter parameter)
    {
        var constructor = argument.ContainingSymbol.Declaration();
        var assignments = (constructor as ConstructorDeclarationSyntax)?.DescendantNodes().OfType<AssignmentExpressionSyntax>() ?? [];
        var filled = assignments.Where(each => each.IsKind(SyntaxKind.SimpleAssignmentExpression) && IsArgument(each.Right)
                && each.Left is IdentifierNameSyntax or MemberAccessExpressionSyntax { Expression: ThisExpressionSyntax })
            .Select(each => each.Left.GetLastToken().ValueText).ToList();
        return device.Type.GetMembers().FirstOrDefault(member =>
            (constructor is TypeDeclarationSyntax ? IsArgument(member.InitialValue()) : filled.Contains(member.Name))
            && MemberReader.Fault(parameter, member, device.Type, compilation) is null);

        bool IsArgument(ExpressionSyntax? value) => value is IdentifierNameSyntax name && name.Identifier.ValueText == argument.Name;
    }

    private bool IsCaptured(IParameterSymbol argument) => device.Type.DeclaringSyntaxReferences
        .Where(part => !UserMembers.IsGenerated(part.SyntaxTree))
        .SelectMany(part => part.GetSyntax().DescendantNodes().OfType<IdentifierNameSyntax>())
        .Where(name => name.Identifier.ValueText == argument.Name)
        .Where(name => name.Ancestors()
            .Any(node => node is BaseMethodDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax))
        .Any(name => SymbolEqualityComparer.Default.Equals(compilation.ModelOf(name)?.GetSymbolInfo(name).Symbol, argument));

    /// <summary>
    /// Every constructor with such an argument must keep it. After the others the property is null, which means "not
    /// given".
    /// </summary>
    private Fix KeepArguments(LookAlike found)
    {
        var arguments = LookAlike.In(device.Type, compilation)
            .Where(each => each.Parameter == found.Parameter && each.Symbol is IParameterSymbol && !each.Symbol.IsToolMade()).ToList();
        bool oneType = arguments.TrueForAll(each => SymbolEqualityComparer.Default.Equals(each.Type, found.Type));
        var type = oneType ? Numbers.Underlying(found.Type) ?? found.Type : compilation.GetSpecialType(SpecialType.System_Double);
        var kept = found with { Type = compilation.GetSpecialType(SpecialType.System_Nullable_T).Construct(type) };
        return AddProperty(kept, "{ get; }", [.. arguments.Select(each => each.Symbol.Locations[0])]);
    }

    private Fix AddProperty(LookAlike found, string body, params Location[] arguments)
    {
        string name = found.Parameter.ToString();
        bool isTaken = found.Symbol is IParameterSymbol && found.Symbol.Name == name
            || TypeReader.Reserves(device.Type, name) || UserMembers.Named(device.Type, name, compilation).Any();
        return Create(
            FixKind.AddProperty, found.Parameter, [device.Bess.NameLocation(), .. arguments],
            Write(found.Type), isTaken ? $"Bess{name}" : name, body);
    }

    // The member takes the place of a constant, so that is the last target.
    private Fix Create(FixKind kind, Parameter parameter, Location[] targets, params string[] words) =>
        new(kind, device.Bess.NamedArgument(parameter.ToString()) is { } constant ? [.. targets, constant.GetLocation()] : targets)
        {
            Words = [parameter.ToString(), .. words],
        };

    private string Write(ITypeSymbol type) =>
        device.Bess.Syntax() is { } place && compilation.ModelOf(place) is { } model
            ? type.ToMinimalDisplayString(model, place.SpanStart)
            : type.ToDisplayString();
}
