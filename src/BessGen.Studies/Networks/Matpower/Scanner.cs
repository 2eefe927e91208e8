using System.Globalization;
using System.Text.RegularExpressions;
using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>Walks the text of a MATLAB file: its blanks, comments, names, numbers and strings.</summary>
internal sealed partial class Scanner(string text, string file)
{
    private const string ColumnNamesMark = "%column_names%";

    private int position;
    private int lineStart;

    public string File => file;

    public int Line { get; private set; } = 1;

    public bool AtEnd => position == text.Length;

    /// <summary>The next character. The end of the text ends a line too.</summary>
    public char Next => AtEnd ? '\n' : text[position];

    /// <summary>The last header comment by which PowerModels names the columns of a table.</summary>
    public string? ColumnNames { get; set; }

    private ReadOnlySpan<char> Rest => text.AsSpan(position);

    private ReadOnlySpan<char> WholeLine => FirstLine(text.AsSpan(lineStart));

    public bool Take(char wanted)
    {
        if (AtEnd || text[position] != wanted)
            return false;
        position++;
        if (wanted == '\n')
            (Line, lineStart) = (Line + 1, position);
        return true;
    }

    /// <summary>Passes spaces, comments and continuations, but not the end of a line.</summary>
    public void SkipBlanks()
    {
        while (!AtEnd)
        {
            if (Next is '%' or '#')
            {
                SkipComment();
            }
            else if (Rest.StartsWith("..."))
            {
                SkipRestOfLine();
                Take('\n');
            }
            else if (Next != '\n' && char.IsWhiteSpace(Next))
            {
                position++;
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>A name such as <c>mpc.bus</c>, or null where none comes next.</summary>
    public string? TakeName() => Take(Name()) is { IsEmpty: false } name ? name.ToString() : null;

    /// <summary>A number that stands by itself, so not the start of <c>1-2</c> or <c>2i</c>.</summary>
    public double? TakeNumber()
    {
        var number = Take(Number());
        return number switch
        {
            [] => null,
            [.., 'f'] => number[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity,
            [.., 'N' or 'n'] => double.NaN,
            _ when number.ContainsAny('d', 'D') => Parse(number.ToString().Replace('d', 'e').Replace('D', 'e')),
            _ => Parse(number),
        };
    }

    /// <summary>A string in either kind of quotes, in which a doubled quote stands for one.</summary>
    public string? TakeText()
    {
        char quote = Next;
        if (quote is not ('\'' or '"'))
            return null;

        int start = ++position;
        do
        {
            int length = Rest.IndexOfAny(quote, '\n');
            if (length < 0 || Rest[length] == '\n')
                throw Error("A text in quotes is not closed on its line.");
            position += length + 1;
        }
        while (Take(quote));
        return text[start..(position - 1)].Replace(new string(quote, 2), quote.ToString(), StringComparison.Ordinal);
    }

    /// <summary>The word that comes next, for a message.</summary>
    public string QuoteWord() =>
        Words.Quote(Rest.IndexOfAny(" \t\n;,") is > 0 and var length ? Rest[..length] : FirstLine(Rest));

    public string QuoteLine() => Words.Quote(WholeLine.Trim());

    public InputException Error(string cause, int? line = null) => new(cause, file, line ?? Line);

    private static double Parse(ReadOnlySpan<char> number) =>
        double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static ReadOnlySpan<char> FirstLine(ReadOnlySpan<char> lines) =>
        lines.IndexOf('\n') is >= 0 and var end ? lines[..end] : lines;

    private ReadOnlySpan<char> Take(Regex start)
    {
        foreach (var match in start.EnumerateMatches(Rest))
        {
            position += match.Length;
            return text.AsSpan(position - match.Length, match.Length);
        }

        return [];
    }

    private void SkipRestOfLine() => position += FirstLine(Rest).Length;

    // A block comment opens and closes on lines of their own, and may hold others.
    private void SkipComment()
    {
        if (Rest.StartsWith(ColumnNamesMark))
            ColumnNames = FirstLine(Rest)[ColumnNamesMark.Length..].ToString();

        int opened = Line, depth = 0;
        do
        {
            var line = WholeLine.Trim();
            depth += line is "%{" or "#{" ? 1 : line is "%}" or "#}" ? -1 : 0;
            SkipRestOfLine();
        }
        while (depth > 0 && Take('\n'));

        if (depth > 0)
            throw Error("This block comment is never closed.", opened);
    }

    [GeneratedRegex(@"\A(?>[A-Za-z][A-Za-z0-9_]*)(?>(?:\.[A-Za-z][A-Za-z0-9_]*){0,8})")]
    private static partial Regex Name();

    // The digits, and then what may follow a number.
    [GeneratedRegex(
        @"\A[+-]?(?>(?:[0-9]+(?:\.(?!\.\.)[0-9]*)?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?|[Ii]nf|NaN|nan)"
        + @"(?=[\s,;\]}%#]|\.\.\.|\z)")]
    private static partial Regex Number();
}
