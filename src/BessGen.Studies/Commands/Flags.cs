using System.CommandLine;
using System.Globalization;

namespace BessGen.Studies.Commands;

/// <summary>Flags that take a number. They read the same in every culture, and are null when not given.</summary>
public static class Flags
{
    /// <summary>A flag for a number above 0.</summary>
    public static Option<double?> Positive(string name, string helpName, string description) =>
        Number(name, helpName, description, value => value > 0, "above 0");

    /// <summary>A flag for a finite number that passes a test.</summary>
    /// <param name="name">The flag, such as "--gap".</param>
    /// <param name="helpName">What stands for its value in the help.</param>
    /// <param name="description">Its line in the help.</param>
    /// <param name="isValid">The test.</param>
    /// <param name="range">The test in words, such as "above 0".</param>
    public static Option<double?> Number(
        string name, string helpName, string description, Func<double, bool> isValid, string range) => new(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                    && double.IsFinite(value) && isValid(value))
                    return value;
                result.AddError(
                    $"{name} needs a number {range}{(text.Contains(',') ? ", written with a decimal point" : "")}, "
                    + $"not \"{text}\".");
                return null;
            },
        };
}
