namespace BessGen.Rules;

/// <summary>The numbers of the public EndCondition, for code that cannot reference the runtime.</summary>
internal static class Ending
{
    public const double Free = 0;
    public const double AtLeastInitial = 1;
    public const double Cyclic = 2;
}
