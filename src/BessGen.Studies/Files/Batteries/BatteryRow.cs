namespace BessGen.Studies.Files;

/// <summary>One battery of a batteries file.</summary>
/// <param name="Name">Its name, which no other battery in the file has.</param>
/// <param name="Values">Its parameters, which have passed the rules. Null means not given.</param>
/// <param name="Line">The line that it came from.</param>
public sealed record BatteryRow(string Name, BessValues Values, int Line);
