namespace BessGen.Generator.Rows;

/// <summary>A run of statements in a builder.</summary>
internal sealed class Section
{
    private readonly List<Statement> statements = [];

    public IReadOnlyList<Statement> Statements => statements;

    public void Add(Statement statement) => statements.Add(statement);

    public Linear Variable(string name, string role, params Scalar[] bounds)
    {
        Add(new VariableStatement(name, role, bounds));
        return Linear.Variable(name);
    }

    /// <summary>Names a number, unless it is a constant.</summary>
    public Scalar Number(string name, Scalar value)
    {
        if (value.Constant is not null)
            return value;
        Add(new NumberStatement(name, value));
        return Scalar.Code(name);
    }

    /// <param name="plus">A call of the writer that adds further terms, as many as only the run time knows.</param>
    public void Row(string name, string equation, Relation relation, Condition? when = null, string? plus = null)
    {
        if (when != Condition.Never)
            Add(new RowStatement(name, equation, relation, when ?? Condition.Always, plus));
    }

    /// <summary>Writes an earlier row only where it is still needed, since a later one implies it elsewhere.</summary>
    public void KeepOnly(string name, Condition when)
    {
        int index = statements.FindIndex(statement => statement is RowStatement row && row.Name == name);
        if (index >= 0 && when == Condition.Never)
            statements.RemoveAt(index);
        else if (index >= 0 && statements[index] is RowStatement row)
            statements[index] = row with { When = row.When & when };
    }

    /// <summary>Statements that are repeated while a call of the writer returns true.</summary>
    public Section While(string next)
    {
        var body = new Section();
        Add(new LoopStatement(next, body));
        return body;
    }
}
