using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Igwo.Optimization.Numerics;

/// <summary>Eight streams of xoshiro256++ (Blackman and Vigna 2021), one in each lane.</summary>
internal sealed class Xoshiro(long seed) : RandomSource
{
    private const ulong BitsOfOne = 0x3FF0000000000000;
    private LaneBits state0 = Start(seed, 0), state1 = Start(seed, 1), state2 = Start(seed, 2), state3 = Start(seed, 3);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ToUnit(LaneBits bits) => ((bits >>> 12) | Vector512.Create(BitsOfOne)).AsDouble() - Lanes.One;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillUniform(Span<Lanes> target)
    {
        var (s0, s1, s2, s3) = (state0, state1, state2, state3);
        foreach (ref var vector in target)
        {
            vector = ToUnit(Next(ref s0, ref s1, ref s2, ref s3));
        }

        (state0, state1, state2, state3) = (s0, s1, s2, s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillCoefficients(Span<Lanes> target)
    {
        var (s0, s1, s2, s3) = (state0, state1, state2, state3);
        var fraction = Vector512.Create(0x000FFFFFFFF00000UL);
        var one = Vector512.Create(BitsOfOne);
        for (var i = 0; i < target.Length; i += 2)
        {
            var bits = Next(ref s0, ref s1, ref s2, ref s3);
            target[i] = (((bits >>> 12) & fraction) | one).AsDouble() - one.AsDouble();
            if (i + 1 < target.Length)
            {
                target[i + 1] = (((bits << 20) & fraction) | one).AsDouble() - one.AsDouble();
            }
        }

        (state0, state1, state2, state3) = (s0, s1, s2, s3);
    }

    // Box and Muller (1958). It has no rejection, so it needs no branches. Each draw gives a pair: 38 bits
    // for the radius, which reaches 7.3 deviations, 24 for an angle within ±π/4 and 2 for the quarter of the circle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillNormal(Span<Lanes> target)
    {
        // Three short passes overlap better in the processor than one long chain.
        var (s0, s1, s2, s3) = (state0, state1, state2, state3);
        for (var i = 0; i < target.Length; i += 2)
        {
            target[i] = Next(ref s0, ref s1, ref s2, ref s3).AsDouble();
        }

        (state0, state1, state2, state3) = (s0, s1, s2, s3);
        for (var i = 1; i < target.Length; i += 2)
        {
            target[i] = Radius(target[i - 1].AsUInt64());
        }

        for (var i = 1; i < target.Length; i += 2)
        {
            Turn(target[i - 1].AsUInt64(), target[i], out target[i - 1], out target[i]);
        }

        if (target.Length % 2 == 1)
        {
            FinishOdd(ref target[^1]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FinishOdd(ref Lanes last) => Turn(last.AsUInt64(), Radius(last.AsUInt64()), out last, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Radius(LaneBits bits)
    {
        var unit = (((bits >>> 26) << 14) | Vector512.Create(BitsOfOne | (1UL << 13))).AsDouble() - Lanes.One;
        return Vector512.Sqrt(LaneMath.LogOfOrdinary(unit) * Vector512.Create(-2.0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Turn(LaneBits bits, Lanes radius, out Lanes first, out Lanes second)
    {
        var oneToTwo = (((bits << 26) & Vector512.Create(0x000FFFFFF0000000UL)) | Vector512.Create(BitsOfOne | (1UL << 27))).AsDouble();
        var angle = Vector512.FusedMultiplyAdd(oneToTwo, Vector512.Create(Math.PI / 2), Vector512.Create(-0.75 * Math.PI));
        var square = angle * angle;
        radius ^= (bits << 63).AsDouble();
        var (x, y) = (radius * LaneMath.CosOfSmall(square), radius * LaneMath.SinOfSmall(angle, square));
        var keep = Vector512.Equals(bits & Vector512.Create(2UL), LaneBits.Zero).AsDouble();
        first = Vector512.ConditionalSelect(keep, x, y);
        second = Vector512.ConditionalSelect(keep, y, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneBits Next(ref LaneBits s0, ref LaneBits s1, ref LaneBits s2, ref LaneBits s3)
    {
        var result = RotateLeft(s0 + s3, 23) + s0;
        var (shifted, s20, s31) = (s1 << 17, s2 ^ s0, s3 ^ s1);
        s1 ^= s20;
        s0 ^= s31;
        s2 = s20 ^ shifted;
        s3 = RotateLeft(s31, 45);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneBits RotateLeft(LaneBits x, [System.Diagnostics.CodeAnalysis.ConstantExpected] byte count) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(x, count) : (x << count) | (x >>> (64 - count));

    private static LaneBits Start(long seed, ulong word) =>
        Seeds.Mix(Vector512.CreateSequence(Seeds.Nth(seed, word), Seeds.Increment));
}
