using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Singles = System.Runtime.Intrinsics.Vector512<float>;

namespace Igwo.Optimization.Numerics;

/// <summary>
/// Normal numbers from random bits, by Box and Muller (1958), which has no rejection and so no branches. A pair takes
/// 37 bits for its radius, which reaches 7.2 deviations, and 26 for its angle. A random number needs no more than
/// seven digits, so the transform runs in single precision: twice the lanes, and polynomials half as long.
/// </summary>
internal static class BoxMuller
{
    public const int Group = 4;

    /// <summary>Turns each group of four vectors, of which the first two hold random bits, into normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(Span<Lanes> groups)
    {
        // Two short passes overlap better in the processor than one long chain.
        for (var i = 0; i + Group <= groups.Length; i += Group)
        {
            var group = groups.Slice(i, Group);
            group[0] = Radius(group[0].AsInt32(), group[1].AsInt32()).AsDouble();
        }

        for (var i = 0; i + Group <= groups.Length; i += Group)
        {
            var group = groups.Slice(i, Group);
            var bits = group[1].AsInt32();

            // The angle is t·π/2 with t within ±1, and the radius's sign picks the half of the circle.
            var radius = group[0].AsSingle() ^ ((bits >>> 6) << 31).AsSingle();
            var t = Step(Vector512.ConvertToSingle(bits >> 7), Vector512.Create(1f / (1 << 24)), 1f / (1 << 25));
            var square = t * t;
            var x = radius * Step(Step(Step(Step(Vector512.Create(0.0008581345f), square, -0.020810515f), square, 0.25365067f), square, -1.2336982f), square, 0.99999994f);
            var y = radius * t * Step(Step(Step(Step(Vector512.Create(0.0001516717f), square, -0.0046741436f), square, 0.07968992f), square, -0.6459638f), square, 1.5707964f);
            group[0] = Vector512.WidenLower(x);
            group[1] = Vector512.WidenUpper(x);
            group[2] = Vector512.WidenLower(y);
            group[3] = Vector512.WidenUpper(y);
        }
    }

    // √(−2·log u), where u = 2^k·(1 + f) with 1 + f between √½ and √2. The polynomials here interpolate at Chebyshev points.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles Radius(Vector512<int> coarse, Vector512<int> fine)
    {
        const int RootHalf = 0x3F3504F3;
        const float JustBelowOne = 0.99999994f;
        var fraction = Step(Vector512.ConvertToSingle(fine & Vector512.Create(63)), Vector512.Create(1f / (1L << 37)), 1f / (1L << 38));
        var u = Vector512.FusedMultiplyAdd(Vector512.ConvertToSingle(coarse >>> 1), Vector512.Create(JustBelowOne / (1L << 31)), fraction);
        var shifted = u.AsInt32() - Vector512.Create(RootHalf);
        var f = ((shifted & Vector512.Create(0x007FFFFF)) + Vector512.Create(RootHalf)).AsSingle() - Singles.One;
        var sum = Step(Step(Step(Step(Vector512.Create(0.19790702f), f, -0.32252496f), f, 0.34556413f), f, -0.39826697f), f, 0.49937814f);
        sum = Step(Step(Step(sum, f, -0.66669214f), f, 1.0000075f), f, -1.9999999f);
        return Vector512.Sqrt(Vector512.FusedMultiplyAdd(Vector512.ConvertToSingle(shifted >> 23), Vector512.Create(-1.3862944f), sum * f));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Singles Step(Singles sum, Singles x, float coefficient) => Vector512.FusedMultiplyAdd(sum, x, Vector512.Create(coefficient));
}
