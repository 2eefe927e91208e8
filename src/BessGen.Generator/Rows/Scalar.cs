using System.Globalization;

namespace BessGen.Generator.Rows;

/// <summary>A number in a row: a constant, which arithmetic folds, or C# that computes it at run time.</summary>
internal sealed class Scalar
{
    // The sign is kept apart from the code, so that a − (−b) comes out as a + b.
    private readonly string code;
    private readonly bool negated;
    private readonly (Scalar, Scalar)? summands;

    private Scalar(double? constant, string code, bool negated = false, (Scalar, Scalar)? summands = null)
    {
        Constant = constant;
        this.code = code;
        this.negated = negated;
        this.summands = summands;
    }

    public double? Constant { get; }

    private string Factor => summands is null ? code : $"({code})";

    public static implicit operator Scalar(double value) => new(value, Literal(Math.Abs(value)), value < 0);

    public static Scalar operator -(Scalar a) =>
        a.Constant is { } value ? -value
        : a.summands is var (x, y) ? -x - y
        : new Scalar(null, a.code, !a.negated);

    public static Scalar operator -(Scalar a, Scalar b) => a + -b;

    public static Scalar operator +(Scalar a, Scalar b) =>
        a.Constant + b.Constant is { } sum ? sum
        : a.Constant == 0 ? b
        : b.Constant == 0 ? a
        : a.negated && !b.negated ? b + a
        : new Scalar(null, b.negated ? $"{a} - {b.Factor}" : $"{a} + {b}", summands: (a, b));

    public static Scalar operator *(Scalar a, Scalar b) =>
        a.Constant * b.Constant is { } product ? product
        : a.Constant == 0 || b.Constant == 0 ? 0
        : a.Constant is 1 or -1 ? (a.negated ? -b : b)
        : b.Constant is 1 or -1 ? b * a
        : new Scalar(null, $"{a.Factor} * {b.Factor}", a.negated != b.negated);

    // Dividing by a constant 0 is left to run time, where the parameter check comes first.
    public static Scalar operator /(Scalar a, Scalar b) =>
        b.Constant != 0 && a.Constant / b.Constant is { } quotient ? quotient
        : a.Constant == 0 || b.Constant == 1 ? a
        : new Scalar(
            null, $"{a.Factor} / {(b.code.Contains(" ") ? $"({b.code})" : b.Constant == 0 ? "0d" : b.code)}",
            a.negated != b.negated);

    /// <summary>A local, a member or a call.</summary>
    public static Scalar Code(string code) => new(null, code);

    public static Scalar Min(Scalar a, Scalar b) => a.Constant is { } x && b.Constant is { } y ? Math.Min(x, y) : Code($"Min({a}, {b})");

    public static Scalar Max(Scalar a, Scalar b) => a.Constant is { } x && b.Constant is { } y ? Math.Max(x, y) : Code($"Max({a}, {b})");

    /// <summary>A number as C#, in the fewest digits that give it back, whatever the culture or the runtime of the compiler.</summary>
    public static string Literal(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
            return double.IsNaN(value) ? "double.NaN" : value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";
        string text = value.ToString("G15", CultureInfo.InvariantCulture);
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double back) || back != value)
            text = value.ToString("G17", CultureInfo.InvariantCulture);
        return text;
    }

    public override string ToString() => negated ? "-" + Factor : code;
}
