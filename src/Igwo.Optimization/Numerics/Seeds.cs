using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Numerics;

/// <summary>Derives unrelated seeds from one, by SplitMix64 (Steele, Lea and Flood 2014).</summary>
internal static partial class Seeds
{
    /// <summary>Seeds stay below 2^53, so that every JSON reader keeps them exactly.</summary>
    public const long Largest = (1L << 53) - 1;

    public const ulong Increment = 0x9E3779B97F4A7C15;

    public static long Draw() => Random.Shared.NextInt64(Largest + 1);

    /// <summary>For a search within a run, which must repeat with it.</summary>
    public static long Draw(RandomSource random) => (long)(random.Uniform() * Largest);

    public static long OfRun(long jobSeed, int index) => (long)(Nth(jobSeed, (ulong)index) >> 11);

    public static ulong Nth(long seed, ulong index)
    {
        Shift(ref seed);
        return Mix(Mix((ulong)seed + Increment) + (index * Increment));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LaneBits Mix(LaneBits z)
    {
        z = (z ^ (z >>> 30)) * Vector512.Create(0xBF58476D1CE4E5B9);
        z = (z ^ (z >>> 27)) * Vector512.Create(0x94D049BB133111EB);
        return z ^ (z >>> 31);
    }

    private static ulong Mix(ulong z) => Mix(Vector512.Create(z)).ToScalar();

    // Empty, and compiled away, but for the build that replays the tests on other streams: see tests/Shifted.
    static partial void Shift(ref long seed);
}
