using System.Globalization;

namespace BessGen.Rules;

/// <summary>A broken rule: the parameter to blame, and the other one involved, if any.</summary>
internal sealed record Violation(string Id, string Message, Parameter? Blamed = null, Parameter? Other = null)
{
    /// <summary>Quotes a number the same way under every culture and runtime.</summary>
    public static string Quote(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>Quotes a computed number, whose last digits are noise.</summary>
    public static string About(double value) => value.ToString("G6", CultureInfo.InvariantCulture);
}
