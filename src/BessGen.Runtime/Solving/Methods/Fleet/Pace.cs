namespace BessGen.Solving.Methods.Fleet;

/// <summary>How much the mixes are shifted between two plannings. Each pace takes about as long as its planning.</summary>
/// <param name="Sweeps">How often each mix looks at the prices in a round.</param>
/// <param name="Shifts">The shifts of weight after each look.</param>
/// <param name="IdleRounds">A plan is dropped after this many rounds without weight.</param>
internal sealed record Pace(int Sweeps, int Shifts, int IdleRounds)
{
    public static Pace Plain { get; } = new(Sweeps: 12, Shifts: 4, IdleRounds: 3);

    /// <summary>With split squares a battery has more prices to answer, and needs more plans.</summary>
    public static Pace Split { get; } = new(Sweeps: 6, Shifts: 12, IdleRounds: 16);
}
