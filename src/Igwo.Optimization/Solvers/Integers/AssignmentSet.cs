using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Integers;

/// <summary>
/// A set of combinations of discrete values, each kept as a 64-bit hash. When it is full it starts afresh.
/// </summary>
internal sealed class AssignmentSet(Box box)
{
    /// <summary>About 10 MB, and more than the largest default budget can fill.</summary>
    public const int Capacity = 1 << 19;
    private readonly HashSet<ulong> hashes = [];

    public int Count => hashes.Count;

    public bool Contains(double[] x) => hashes.Contains(Hash(x));

    /// <summary>Returns whether it is new.</summary>
    public bool Add(double[] x)
    {
        if (Count == Capacity)
        {
            Clear();
        }

        return hashes.Add(Hash(x));
    }

    public void Clear() => hashes.Clear();

    private ulong Hash(double[] x)
    {
        var hash = 0UL;
        foreach (var i in box.Discrete)
        {
            hash = StableHash.Add(hash, Math.Round(x[i]));
        }

        return hash;
    }
}
