using Microsoft.CodeAnalysis;

namespace BessGen.CodeFixes;

/// <summary>Reads the user's line ends and indents, so that new lines look like theirs.</summary>
internal static class Layout
{
    public const string Indent = "    ";

    /// <summary>A line break, and the indent of the line on which the node starts.</summary>
    public static string Line(SyntaxNode node)
    {
        var text = node.SyntaxTree.GetText();
        var first = text.Lines[0];
        string end = first.EndIncludingLineBreak - first.End == 2 ? "\r\n" : "\n";
        return end + string.Concat(text.Lines.GetLineFromPosition(node.SpanStart).ToString().TakeWhile(char.IsWhiteSpace));
    }

    /// <summary>What parts the node from a new neighbour: a line break if it starts its line, and else a space.</summary>
    public static string Before(SyntaxNode node)
    {
        var first = node.GetFirstToken();
        var previous = first.GetPreviousToken();
        return previous != default && IsOneLine(previous, first) ? " " : Line(node);
    }

    public static bool IsOneLine(SyntaxToken from, SyntaxToken to) => LineOf(from) == LineOf(to);

    private static int LineOf(SyntaxToken token) => token.GetLocation().GetLineSpan().StartLinePosition.Line;
}
