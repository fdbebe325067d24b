using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Igwo.Optimization.Numerics.LaneMath;

namespace Igwo.Optimization.Numerics;

/// <summary>
/// Normal numbers from random bits, by Box and Muller (1958), which has no rejection and so no branches. A pair takes
/// 38 bits for its radius, which reaches 7.3 deviations, 24 for an angle within ±π/4 and 2 for the quarter of the
/// circle. The polynomials interpolate at Chebyshev points, and are right to the last place or two.
/// </summary>
internal static class BoxMuller
{
    public const int Group = 2;

    /// <summary>Turns each two vectors, of which the first holds random bits, into normal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transform(Span<Lanes> pairs)
    {
        // Short passes overlap better in the processor than one long chain.
        for (var i = 1; i < pairs.Length; i += Group)
        {
            pairs[i] = SquaredRadius(pairs[i - 1].AsUInt64());
        }

        for (var i = 1; i < pairs.Length; i += Group)
        {
            Turn(pairs[i - 1].AsUInt64(), Vector512.Sqrt(pairs[i]), out pairs[i - 1], out pairs[i]);
        }
    }

    // −2·log u, where u = 2^k·(1 + f) and log(1 + f) = 2·atanh(s).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes SquaredRadius(LaneBits bits)
    {
        // In the low bits of 2^14, a whole number counts steps of 2^-38. Half a step more keeps u off 0.
        var u = ((bits >>> 26).AsDouble() | Vector512.Create(16384.0)) - Vector512.Create(16384 - (1.0 / (1L << 39)));
        var f = Fraction(u, out var k);
        var s = f / (f + Vector512.Create(2.0));
        var square = s * s;
        var sum = Vector512.Create(-0.29619420721310546);
        sum = Step(sum, square, -0.3062505629672838);
        sum = Step(sum, square, -0.36367263360458657);
        sum = Step(sum, square, -0.44444394113452096);
        sum = Step(sum, square, -0.5714285752128336);
        sum = Step(sum, square, -0.7999999999860468);
        sum = Step(sum, square, -1.333333333333353);
        sum = Step(sum, square, -4.0);
        return Vector512.FusedMultiplyAdd(k, Vector512.Create(-1.3862943611198906), sum * s);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Turn(LaneBits bits, Lanes radius, out Lanes first, out Lanes second)
    {
        var oneToTwo = (
            ((bits << 28) & Vector512.Create(0x000FFFFFF0000000UL)) | Vector512.Create(Xoshiro.BitsOfOne | (1UL << 27))
        ).AsDouble();
        var angle = Step(oneToTwo, Vector512.Create(Math.PI / 2), -0.75 * Math.PI);
        var square = angle * angle;
        var sin = Vector512.Create(1.5894736651849094e-10);
        sin = Step(sin, square, -2.5050716974102745e-08);
        sin = Step(sin, square, 2.755731337640013e-06);
        sin = Step(sin, square, -0.000198412698286503);
        sin = Step(sin, square, 0.008333333333320363);
        sin = Step(sin, square, -0.16666666666666616);
        sin = Step(sin, square, 1.0);
        var cos = Vector512.Create(2.0630454379662294e-09);
        cos = Step(cos, square, -2.755523388484742e-07);
        cos = Step(cos, square, 2.4801578538562985e-05);
        cos = Step(cos, square, -0.0013888888869978658);
        cos = Step(cos, square, 0.041666666666472306);
        cos = Step(cos, square, -0.4999999999999925);
        cos = Step(cos, square, 1.0);
        radius ^= (bits << 39).AsDouble() & Vector512.Create(-0.0);
        var (x, y) = (radius * cos, radius * angle * sin);
        var keep = Vector512.Equals(bits & Vector512.Create(1UL << 25), LaneBits.Zero).AsDouble();
        first = Vector512.ConditionalSelect(keep, x, y);
        second = Vector512.ConditionalSelect(keep, y, x);
    }
}
