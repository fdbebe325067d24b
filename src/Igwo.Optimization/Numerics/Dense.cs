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
                sums +=
                    Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(a), i)
                    * Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(b), i);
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
            (
                Vector512.LoadUnsafe(ref first, i)
                + (factor * Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(source), i))
            ).StoreUnsafe(ref first, i);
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

    public static double[] Filled(int length, double value) => [.. Enumerable.Repeat(value, length)];

    public static double[][] Matrix(int rows, int columns) =>
        [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];

    /// <summary>The lower half of a square matrix: each row ends at the diagonal.</summary>
    public static double[][] Triangle(int size) => [.. Enumerable.Range(1, size).Select(length => new double[length])];

    /// <summary>
    /// Finds the triangle L with L·Lᵀ = matrix, of which it reads the lower half. Fails unless that is positive
    /// definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryCholesky(double[][] matrix, double[][] factor)
    {
        for (var i = 0; i < factor.Length; i++)
        {
            var row = factor[i];
            for (var j = 0; j < i; j++)
            {
                row[j] = (matrix[i][j] - Dot(row.AsSpan(0, j), factor[j])) / factor[j][j];
            }

            var pivot = matrix[i][i] - Dot(row.AsSpan(0, i), row);
            if (!(pivot > 0 && pivot < double.PositiveInfinity))
            {
                return false;
            }

            row[i] = Math.Sqrt(pivot);
        }

        return true;
    }

    /// <summary>Replaces b by the x with L·Lᵀ·x = b.</summary>
    public static void SolveCholesky(double[][] factor, Span<double> b)
    {
        for (var i = 0; i < factor.Length; i++)
        {
            b[i] = (b[i] - Dot(b[..i], factor[i])) / factor[i][i];
        }

        for (var i = factor.Length - 1; i >= 0; i--)
        {
            b[i] /= factor[i][i];
            AddScaled(b[..i], -b[i], factor[i]);
        }
    }
}
