namespace BessGen.Studies.Commands;

/// <summary>The command line is wrong. The run ends with this message and <see cref="ExitCode.BadInput"/>.</summary>
/// <param name="message">The flag at fault, and the cause.</param>
public sealed class UsageException(string message) : Exception(message);
