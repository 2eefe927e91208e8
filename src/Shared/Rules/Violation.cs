using System.Globalization;

namespace BessGen.Rules;

/// <summary>A broken rule: the parameter to blame, and the other one involved, if any.</summary>
internal sealed record Violation(string Id, string Message, Parameter? Blamed = null, Parameter? Other = null)
{
    /// <summary>Quotes a number the same way under every culture and runtime.</summary>
    public static string Quote(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>Quotes a number in enough digits to tell it from the limit that it breaks.</summary>
    public static string Quote(double value, double unlike) => Apart(value, unlike, digits: 15);

    /// <summary>Quotes a computed number, whose last digits are noise.</summary>
    public static string About(double value) => Digits(value, 6);

    /// <summary>Quotes a computed number in enough digits to tell it from another.</summary>
    public static string About(double value, double unlike) => Apart(value, unlike, digits: 6);

    private static string Apart(double value, double other, int digits)
    {
        const int AllDigits = 17;
        while (digits < AllDigits && value != other && Digits(value, digits) == Digits(other, digits))
            digits++;
        return Digits(value, digits);
    }

    // Adding 0 turns −0 into 0, which the runtimes print differently.
    private static string Digits(double value, int digits) =>
        (value + 0.0).ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
