namespace BessGen.Studies.Synthetic;

/// <summary>
/// Random numbers by SplitMix64. <see cref="Random"/> does not promise the same sequence in every .NET release,
/// and a stored study must be resumed with the instances it began with.
/// </summary>
public sealed class SeededRandom
{
    private ulong state;

    /// <summary>Starts the sequence that belongs to these keys, such as a seed, a fleet size and an instance's number.</summary>
    public SeededRandom(params int[] keys)
    {
        foreach (int key in keys)
            state = Next() ^ (uint)key;
    }

    /// <summary>A number from <paramref name="low"/> up to <paramref name="high"/>.</summary>
    public double Uniform(double low, double high) => low + (high - low) * Math.ScaleB(Next() >> 11, -53);

    /// <summary>One of the items.</summary>
    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    /// <summary>Some of the items, none of them twice.</summary>
    public IReadOnlyList<T> Sample<T>(IReadOnlyList<T> items, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, items.Count);
        T[] pool = [.. items];
        for (int i = 0; i < count; i++)
        {
            int other = i + Below(pool.Length - i);
            (pool[i], pool[other]) = (pool[other], pool[i]);
        }

        return pool[..count];
    }

    private int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    private ulong Next()
    {
        ulong bits = state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
