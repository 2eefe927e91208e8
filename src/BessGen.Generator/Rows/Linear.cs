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

    // OR-Tools would overwrite the first coefficient of a variable with its second, or keep both.
    public static Linear operator +(Linear a, Linear b)
    {
        var terms = a.Terms.ToList();
        foreach (var term in b.Terms)
        {
            int known = terms.FindIndex(other => other.Variable == term.Variable);
            if (known < 0)
                terms.Add(term);
            else
                terms[known] = (terms[known].Coefficient + term.Coefficient, term.Variable);
        }

        return new([.. terms], a.Constant + b.Constant);
    }

    public static Linear operator -(Linear a, Linear b) => a + (-1 * b);

    public static Linear operator *(Scalar factor, Linear a) =>
        new([.. a.Terms.Select(term => (factor * term.Coefficient, term.Variable))], factor * a.Constant);

    public static Relation operator <=(Linear a, Linear b) => new(a - b, Sense.AtMost);

    public static Relation operator >=(Linear a, Linear b) => new(a - b, Sense.AtLeast);

    public static Linear Variable(string name) => new([(1, name)], 0);

    public static Linear Sum(IEnumerable<Linear> parts) => parts.Aggregate((Linear)0, (sum, part) => sum + part);

    public Relation Is(Linear other) => new(this - other, Sense.Equal);

    public Relation IsNear(Linear other, Scalar distance) => new(this - other, Sense.Near, distance);
}

/// <summary>Named as the writer's methods are.</summary>
internal enum Sense
{
    Equal,
    AtMost,
    AtLeast,
    Near,
}

/// <summary>An expression compared with 0.</summary>
internal sealed record Relation(Linear Expression, Sense Sense, Scalar? Distance = null);
