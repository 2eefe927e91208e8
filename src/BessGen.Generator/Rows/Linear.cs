namespace BessGen.Generator.Rows;

/// <summary>A linear expression. Each variable is the name of a local in the generated code.</summary>
internal sealed class Linear
{
    private Linear((Scalar, string)[] terms, Scalar constant)
    {
        Terms = terms;
        Constant = constant;
    }

    public IReadOnlyList<(Scalar Coefficient, string Variable)> Terms { get; }

    public Scalar Constant { get; }

    public static implicit operator Linear(Scalar constant) => new([], constant);

    public static implicit operator Linear(double constant) => new([], constant);

    public static Linear operator +(Linear a, Linear b) => new([.. a.Terms, .. b.Terms], a.Constant + b.Constant);

    public static Linear operator -(Linear a, Linear b) => a + (-1 * b);

    public static Linear operator *(Scalar factor, Linear a) =>
        new([.. a.Terms.Select(term => (factor * term.Coefficient, term.Variable))], factor * a.Constant);

    public static Relation operator <=(Linear a, Linear b) => new(a - b, Sense.AtMost);

    public static Relation operator >=(Linear a, Linear b) => new(a - b, Sense.AtLeast);

    public static Linear Variable(string name) => new([(1, name)], 0);

    public Relation Is(Linear other) => new(this - other, Sense.Equal);
}

/// <summary>Named as the writer's methods are.</summary>
internal enum Sense
{
    Equal,
    AtMost,
    AtLeast,
}

/// <summary>An expression compared with 0. No variable may appear in it twice.</summary>
internal sealed record Relation(Linear Expression, Sense Sense);
