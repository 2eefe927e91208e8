namespace BessGen.Generator.Rows;

/// <summary>One line of a builder.</summary>
internal abstract record Statement;

/// <summary>A variable. Its role is the name of the writer's method that adds it, and of the block's property.</summary>
internal sealed record VariableStatement(string Name, string Role, Scalar[] Bounds) : Statement;

/// <summary>A number that several rows use.</summary>
internal sealed record NumberStatement(string Name, Scalar Value) : Statement;

/// <summary>A variable of the step before.</summary>
internal sealed record CarryStatement(string Name, Linear From, bool Declares) : Statement;

/// <summary>A call that refuses what the formulation cannot do.</summary>
internal sealed record CheckStatement(string Call) : Statement;

/// <summary>A row, with its equation as a comment.</summary>
/// <param name="Plus">A call of the writer that adds further terms.</param>
internal sealed record RowStatement(string Name, string Equation, Relation Relation, Condition When, string? Plus)
    : Statement;

/// <summary>Statements that are repeated while a call returns true.</summary>
internal sealed record LoopStatement(string Next, Section Body) : Statement;
