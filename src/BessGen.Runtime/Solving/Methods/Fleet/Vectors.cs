using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BessGen.Solving.Methods.Fleet;

/// <summary>The two loops in which shifting the mixes spends its time.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var wideB = MemoryMarshal.Cast<double, Vector<double>>(b);
        var wideA = MemoryMarshal.Cast<double, Vector<double>>(a)[..wideB.Length];
        var sums = Vector<double>.Zero;
        for (int k = 0; k < wideB.Length; k++)
            sums += wideA[k] * wideB[k];
        double sum = Vector.Sum(sums);
        for (int k = wideB.Length * Vector<double>.Count; k < b.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTimes(Span<double> sums, ReadOnlySpan<double> parts, double factor)
    {
        var wideParts = MemoryMarshal.Cast<double, Vector<double>>(parts);
        var wideSums = MemoryMarshal.Cast<double, Vector<double>>(sums)[..wideParts.Length];
        for (int k = 0; k < wideParts.Length; k++)
            wideSums[k] += factor * wideParts[k];
        for (int k = wideParts.Length * Vector<double>.Count; k < parts.Length; k++)
            sums[k] += factor * parts[k];
    }
}
