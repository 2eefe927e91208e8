namespace BessGen.Building;

/// <summary>A device as one Add finds it, before any check.</summary>
internal sealed record DeviceReading(string Name, BessValues Values, Services Services);
