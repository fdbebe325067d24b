using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Numerics;

/// <summary>Vector arithmetic. A library's sums run in an order that depends on the processor; these do not.</summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var total = 0.0;
        var whole = a.Length & ~7;
        b = b[..a.Length];
        if (whole > 0)
        {
            var sums = Lanes.Zero;
            for (nuint i = 0; i < (nuint)whole; i += 8)
            {
                sums += Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(a), i) * Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(b), i);
            }

            var four = sums.GetLower() + sums.GetUpper();
            var two = four.GetLower() + four.GetUpper();
            total = two[0] + two[1];
        }

        for (var i = whole; i < a.Length; i++)
        {
            total += a[i] * b[i];
        }

        return total;
    }

    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>target += factor·source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var whole = target.Length & ~7;
        source = source[..target.Length];
        ref var first = ref MemoryMarshal.GetReference(target);
        for (nuint i = 0; i < (nuint)whole; i += 8)
        {
            (Vector512.LoadUnsafe(ref first, i) + (factor * Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(source), i))).StoreUnsafe(ref first, i);
        }

        for (var i = whole; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    public static void Scale(Span<double> target, double factor)
    {
        foreach (ref var value in target)
        {
            value *= factor;
        }
    }

    public static double LargestMagnitude(ReadOnlySpan<double> a)
    {
        var largest = 0.0;
        foreach (var value in a)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    public static double[][] Matrix(int rows, int columns)
    {
        var matrix = new double[rows][];
        for (var i = 0; i < rows; i++)
        {
            matrix[i] = new double[columns];
        }

        return matrix;
    }
}
