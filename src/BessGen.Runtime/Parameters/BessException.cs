using BessGen.Rules;

namespace BessGen;

/// <summary>A broken rule, with the ID and the words that the analyzers would use.</summary>
public class BessException : Exception
{
    internal BessException(Violation violation, string? device)
        : base(device is null ? $"{violation.Id}: {violation.Message}" : $"{violation.Id}: {device}: {violation.Message}")
    {
        Id = violation.Id;
        Parameter = violation.Blamed?.ToString();
    }

    internal BessException(string id, string? device, string message, string? parameter = null)
        : this(new Violation(id, message), device) => Parameter = parameter;

    /// <summary>The rule, such as BESS001.</summary>
    public string Id { get; }

    /// <summary>The parameter or series at fault, where there is one.</summary>
    public string? Parameter { get; }

    internal static void ThrowFirst(IEnumerable<Violation> violations, string device) => ThrowIf(violations.FirstOrDefault(), device);

    internal static void ThrowIf(Violation? violation, string? device)
    {
        if (violation is not null)
            throw new BessException(violation, device);
    }
}
