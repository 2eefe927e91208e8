namespace BessGen.Studies.Files;

/// <summary>Input that cannot be used. The message is complete, and meant to be shown as it is.</summary>
/// <param name="cause">What is wrong and, where possible, how to put it right.</param>
/// <param name="file">The file at fault.</param>
/// <param name="line">The line, or a workbook's row, counted from 1.</param>
/// <param name="column">The column's name or number.</param>
/// <param name="inner">The failure underneath.</param>
public sealed class InputException(string cause, string? file = null, int? line = null, string? column = null, Exception? inner = null)
    : Exception(Compose(cause, file, line, column), inner)
{
    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; } = cause;

    /// <summary>The file at fault, if any.</summary>
    public string? File { get; } = file;

    /// <summary>The line, or a workbook's row, counted from 1.</summary>
    public int? Line { get; } = line;

    /// <summary>The column's name, or its number where it has none.</summary>
    public string? Column { get; } = column;

    /// <summary>The flags that may get past this refusal. They are not in the message until they have been tried.</summary>
    internal IReadOnlyList<Question> Questions { get; private set; } = [];

    internal InputException Asking(params Question?[] questions)
    {
        Questions = [.. questions.OfType<Question>()];
        return this;
    }

    internal InputException Advised(string advice) =>
        new($"{Cause} {advice.Trim()}".TrimEnd(), File, Line, Column, InnerException);

    private static string Compose(string cause, string? file, int? line, string? column)
    {
        string?[] parts = [file, line is null ? null : $"line {line}", column is null ? null : $"column {Words.Label(column)}"];
        string place = string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
        return place.Length == 0 ? cause : $"{place}: {cause}";
    }
}
