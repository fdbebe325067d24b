namespace Igwo.Optimization.Numerics;

/// <summary>Hashes designs alike in every process, which the library's HashCode does not.</summary>
internal static class StableHash
{
    public static ulong Of(IEnumerable<double> coordinates) => coordinates.Aggregate(0UL, Add);

    /// <summary>Mixes one more coordinate in, by the finalizer of SplitMix64. Adding zero turns -0 into 0.</summary>
    public static ulong Add(ulong hash, double coordinate)
    {
        hash = (hash ^ BitConverter.DoubleToUInt64Bits(coordinate + 0.0)) + 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
        return hash ^ (hash >> 31);
    }
}
