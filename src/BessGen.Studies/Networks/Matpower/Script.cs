using BessGen.Studies.Files;

namespace BessGen.Studies.Networks;

/// <summary>
/// The values that a MATPOWER file assigns. The file is a program, and any statement that does more than assign a
/// literal could change the case, so it is refused.
/// </summary>
internal sealed class Script
{
    // An 82,000-bus case has about 15 variables, 110,000 rows in a table and 4 million values.
    private const int MostVariables = 1000, MostRows = 2_000_000, MostValues = 20_000_000;

    private readonly Scanner scanner;
    private readonly Dictionary<string, Literal> variables = [];
    private string? result;
    private int statements, rows, values;

    public Script(string text, string file)
    {
        scanner = new(text, file);
        while (ReadStatement())
            statements++;

        // A version 1 function returns its tables one by one, and a later one returns a struct.
        result ??= variables.ContainsKey("mpc.bus") || !variables.ContainsKey("bus") ? "mpc" : "";
        Prefix = result == "" ? "" : result + ".";
        if (variables.TryGetValue(result, out var whole))
            throw whole.Error("the case must be given field by field");
    }

    /// <summary>What stands before each table's name: usually "mpc.", and nothing in version 1.</summary>
    public string Prefix { get; }

    /// <summary>The names of the case's fields, in the file's order.</summary>
    public IEnumerable<string> Fields => variables.Values.OrderBy(value => value.Line)
        .Where(value => value.Name.StartsWith(Prefix, StringComparison.Ordinal) && value.Rows.Count > 0)
        .Select(value => value.Name[Prefix.Length..]);

    public Literal this[string field] => Optional(field)
        ?? throw new InputException($"The file does not set {Prefix}{field}, which every MATPOWER case has.", scanner.File);

    public Literal? Optional(string field) => variables.GetValueOrDefault(Prefix + field);

    private bool ReadStatement()
    {
        SkipSeparators();
        if (scanner.AtEnd)
            return false;

        string name = scanner.TakeName() ?? throw NotFollowed();
        scanner.SkipBlanks();
        if (name == "function" && statements == 0)
        {
            ReadHeader();
        }
        else if (name is "return" or "end" or "endfunction")
        {
            ExpectEnd();
            SkipSeparators();
            return name == "return" || scanner.AtEnd ? false : throw NotFollowed();
        }
        else
        {
            ReadAssignment(name);
        }

        ExpectEnd();
        return true;
    }

    private void ReadHeader()
    {
        var outputs = new List<string>();
        bool isList = scanner.Take('[');
        do
        {
            scanner.SkipBlanks();
            outputs.Add(scanner.TakeName() ?? throw NotFollowed());
            scanner.SkipBlanks();
        }
        while (isList && (scanner.Take(',') || !scanner.Take(']')));

        scanner.SkipBlanks();
        if (!scanner.Take('='))
            throw NotFollowed();
        result = outputs is [var only] ? only : "";

        // The function's own name changes nothing, and is often the file's with dashes in it.
        while (scanner.Next is not ('\n' or ';' or ',') && scanner.Take(scanner.Next))
            scanner.SkipBlanks();
    }

    private void ReadAssignment(string name)
    {
        string[]? columns = scanner.ColumnNames?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var literal = new Literal(scanner.File, name, scanner.Line) { Columns = columns };
        if (!scanner.Take('='))
            throw NotFollowed();

        scanner.SkipBlanks();
        if (scanner.Take('['))
            ReadRows(literal, ']');
        else if (scanner.Take('{'))
            ReadRows(literal, '}');
        else if (!ReadValue(literal))
            throw NotFollowed();

        literal.EndRow();
        scanner.ColumnNames = null;
        rows += literal.Rows.Count;
        variables[name] = literal;
        CheckLimit(variables.Count, MostVariables, "variables");
    }

    private void ReadRows(Literal literal, char close)
    {
        for (scanner.SkipBlanks(); !scanner.Take(close); scanner.SkipBlanks())
        {
            if (scanner.AtEnd)
                throw literal.Error($"the file ends before the {close} that closes this table");
            if (scanner.Take(';') || scanner.Take('\n'))
            {
                literal.EndRow();
                CheckLimit(rows + literal.Rows.Count, MostRows, "rows");
                continue;
            }

            if (!ReadValue(literal))
            {
                string cause = $"{scanner.QuoteWord()} is not a plain value, and a case file is never executed";
                string advice = $"Write the number itself, or close the table of line {literal.Line}";
                throw literal.Error($"{cause}. {advice}", scanner.Line);
            }

            scanner.SkipBlanks();
            scanner.Take(',');
        }
    }

    private bool ReadValue(Literal literal)
    {
        if (scanner.TakeNumber() is { } number)
            literal.Add(number, scanner.Line);
        else if (scanner.TakeText() is { } text)
            literal.Add(text, scanner.Line);
        else
            return false;
        CheckLimit(++values, MostValues, "values");
        return true;
    }

    private void SkipSeparators()
    {
        do
            scanner.SkipBlanks();
        while (scanner.Take('\n') || scanner.Take(';') || scanner.Take(','));
    }

    private void ExpectEnd()
    {
        scanner.SkipBlanks();
        if (scanner.Next is not ('\n' or ';' or ','))
            throw NotFollowed();
    }

    private void CheckLimit(int count, int most, string what)
    {
        if (count > most)
            throw scanner.Error($"The file has more {what} than the limit of {Words.Count(most)}.");
    }

    private InputException NotFollowed() => scanner.Error(
        $"This statement cannot be followed: {scanner.QuoteLine()}. A case file is never executed, so it may only assign "
        + "plain numbers, texts and tables. In MATLAB or Octave, savecase('plain.m', loadcase(...)) writes it that way.");
}
