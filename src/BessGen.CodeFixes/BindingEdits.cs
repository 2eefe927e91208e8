using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace BessGen.CodeFixes;

/// <summary>The fixes that bind a parameter to a member.</summary>
internal static class BindingEdits
{
    public static IEnumerable<Offer> MarkMember(Target[] targets, string parameter)
    {
        var member = targets[0];
        if (member.Node is ParameterSyntax positional)
            return Bind(parameter, targets, member.Insert(positional.SpanStart, $"[property: {Mark(member, parameter)}] "));

        return member.Node.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } declaration
            ? Bind(parameter, targets, member.Insert(declaration.SpanStart, $"[{Mark(member, parameter)}]{Layout.Before(declaration)}"))
            : [];
    }

    /// <summary>The first target is the device's [Bess]. Each that is a constructor's parameter is assigned to the property.</summary>
    public static IEnumerable<Offer> AddProperty(Target[] targets, string parameter, string type, string name, string body)
    {
        var bess = targets[0];
        if (bess.Node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } device)
            return [];

        string mark = name == parameter ? "" : $"[{Mark(bess, parameter)}] ";
        var edits = AddMember(bess, device, $"{mark}private {type} {name} {body}");
        return Bind(parameter, targets, [.. edits, .. targets.SelectMany(target => Assign(target, name, type))]);
    }

    private static string Mark(Target place, string parameter) =>
        $"{place.Attribute("BessParameter")}(nameof({place.Attribute("Bess")}Attribute.{parameter}))";

    // Fix All removes at most one argument from each [Bess], since two neighbours share a comma.
    private static IEnumerable<Offer> Bind(string parameter, Target[] targets, params Edit[] edits) =>
        targets[targets.Length - 1] is { Node: AttributeArgumentSyntax argument } constant
            ? [new($"Bind it to {parameter}, in place of the constant",
                [.. edits, constant.Replace(WithComma(argument), "")]) { Key = parameter }]
            : [new($"Bind it to {parameter}", edits)];

    private static TextSpan WithComma(AttributeArgumentSyntax argument)
    {
        var list = (AttributeArgumentListSyntax)argument.Parent!;
        int place = list.Arguments.IndexOf(argument);
        return list.Arguments.Count == 1 ? list.Span
            : place == 0 ? TextSpan.FromBounds(argument.SpanStart, list.Arguments[1].SpanStart)
            : TextSpan.FromBounds(list.Arguments[place - 1].Span.End, argument.Span.End);
    }

    // The braces are edits of their own, so that Fix All makes one pair for several members.
    private static Edit[] AddMember(Target file, TypeDeclarationSyntax type, string member)
    {
        string outer = Layout.Line(type), inner = type.Members is [var first, ..] ? Layout.Before(first) : outer + Layout.Indent;
        if (type.OpenBraceToken.IsKind(SyntaxKind.None))
        {
            var end = type.SemicolonToken.Span;
            return [file.Insert(end.Start, outer + "{"), file.Insert(end.Start, inner + member), file.Replace(end, outer + "}")];
        }

        string gap = Layout.IsOneLine(type.OpenBraceToken, type.CloseBraceToken) ? " " : inner;
        return [file.Insert(type.OpenBraceToken.Span.End, gap + member)];
    }

    private static Edit[] Assign(Target target, string name, string type)
    {
        if (target.Node is not ParameterSyntax { Parent.Parent: ConstructorDeclarationSyntax constructor } argument)
            return [];

        // The constructor that it calls keeps what it is passed, which may be in another unit.
        var passed = constructor.Initializer?.ThisOrBaseKeyword.IsKind(SyntaxKind.ThisKeyword) == true
            ? constructor.Initializer.DescendantTokens()
            : [];
        if (passed.Any(token => token.ValueText == argument.Identifier.ValueText))
            return [];

        string cast = argument.Type?.ToString().TrimEnd('?') == "decimal" && type != "decimal?" ? $"({type})" : "";
        string statement = $"{name} = {cast}{argument.Identifier.Text};";
        return constructor switch
        {
            { ExpressionBody.ArrowToken.Span: var arrow } =>
                [target.Replace(arrow, "{"), target.Insert(arrow.End, $" {statement}"), target.Insert(constructor.Span.End, " }")],
            { Body: { } body } => [target.Insert(body.OpenBraceToken.Span.End, Gap(body) + statement)],
            _ => [],
        };

        string Gap(BlockSyntax body) =>
            Layout.IsOneLine(body.OpenBraceToken, body.CloseBraceToken) ? " "
            : body.Statements is [var first, ..] ? Layout.Before(first)
            : Layout.Line(constructor) + Layout.Indent;
    }
}
