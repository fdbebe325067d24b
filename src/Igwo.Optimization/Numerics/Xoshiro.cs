using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Igwo.Optimization.Numerics;

/// <summary>
/// Eight streams of xoshiro256+ (Blackman and Vigna 2021), one in each lane. Its weak lowest bits are dropped, or are
/// the last digits of a number.
/// </summary>
internal sealed class Xoshiro(long seed) : RandomSource
{
    public const ulong BitsOfOne = 0x3FF0000000000000;

    private readonly LaneBuffer spare = new(BoxMuller.Group);

    // Each loop works on a copy of this, which can stay in registers.
    private State state = new(seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ToUnit(LaneBits bits) => ((bits >>> 12) | Vector512.Create(BitsOfOne)).AsDouble() - Lanes.One;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillUniform(Span<Lanes> target)
    {
        var streams = state;
        foreach (ref var vector in target)
        {
            vector = ToUnit(streams.Next());
        }

        state = streams;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillCoefficients(Span<Lanes> target)
    {
        var streams = state;

        // In the low bits of 2^20, a whole number counts steps of 2^-32.
        var carrier = Vector512.Create(1048576.0);
        var lowHalf = Vector512.Create((ulong)uint.MaxValue);
        for (var i = 0; i < target.Length; i += 2)
        {
            var bits = streams.Next();
            target[i] = ((bits >>> 32).AsDouble() | carrier) - carrier;
            if (i + 1 < target.Length)
            {
                target[i + 1] = ((bits & lowHalf).AsDouble() | carrier) - carrier;
            }
        }

        state = streams;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillNormal(Span<Lanes> target)
    {
        var whole = target.Length - (target.Length % BoxMuller.Group);
        FillGroups(target[..whole]);
        if (whole < target.Length)
        {
            var last = spare.Vectors;
            FillGroups(last);
            target[whole] = last[0];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillGroups(Span<Lanes> groups)
    {
        var streams = state;
        for (var i = 0; i < groups.Length; i += BoxMuller.Group)
        {
            groups[i] = streams.Next().AsDouble();
        }

        state = streams;
        BoxMuller.Transform(groups);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static LaneBits RotateLeft(LaneBits x, [System.Diagnostics.CodeAnalysis.ConstantExpected] byte count) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(x, count) : (x << count) | (x >>> (64 - count));

    private static LaneBits Start(long seed, ulong word) =>
        Seeds.Mix(Vector512.CreateSequence(Seeds.Nth(seed, word), Seeds.Increment));

    private struct State(long seed)
    {
        private LaneBits s0 = Start(seed, 0);
        private LaneBits s1 = Start(seed, 1);
        private LaneBits s2 = Start(seed, 2);
        private LaneBits s3 = Start(seed, 3);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public LaneBits Next()
        {
            var result = s0 + s3;
            var shifted = s1 << 17;
            var s20 = s2 ^ s0;
            var s31 = s3 ^ s1;
            s1 ^= s20;
            s0 ^= s31;
            s2 = s20 ^ shifted;
            s3 = RotateLeft(s31, 45);
            return result;
        }
    }
}
