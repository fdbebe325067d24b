using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Igwo.Optimization.Numerics.Sparse;

/// <summary>
/// Factors a sparse symmetric matrix that need not be definite, by the multifrontal method of Duff and Reid 1983. An
/// index with no stable pivot in its front is delayed to the parent. CSparse's own L·D·Lᵀ does not pivot, and so fails
/// on the zero diagonals of equality constraints.
/// </summary>
internal sealed class Multifrontal(int size, MatrixEntry[] entries, AssemblyTree tree)
{
    // Delays can make a front of any size. One of this size takes 300 MB.
    private const int LargestFront = 5000;

    private readonly FrontalMatrix front = new();
    private readonly int[] positions = new int[size];

    // What the fronts have left for their parents: indices, the delayed ones first, and a lower triangle.
    private readonly List<(int Size, int Delayed)> waiting = [];
    private readonly List<int> waitingIndices = [];
    private readonly List<double> waitingNumbers = [];

    public Factors Factors { get; } = new();

    public int NegativeEigenvalues { get; private set; }

    /// <summary>Multiplications and moves so far.</summary>
    public long Work => front.Work;

    /// <summary>Fails where the matrix is singular, or the caller interrupts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor(double[] values, double threshold, Func<bool> isInterrupted)
    {
        // A pivot of a smaller front takes microseconds.
        const int SizeWorthInterrupting = 200;
        Factors.Clear();
        waiting.Clear();
        waitingIndices.Clear();
        waitingNumbers.Clear();
        NegativeEigenvalues = 0;
        for (var node = 0; node < tree.Count; node++)
        {
            if (!TryAssemble(node, values, out var candidates))
            {
                return false;
            }

            var done = 0;
            while (front.ChoosePivot(done, candidates, threshold) is > 0 and var pivotSize)
            {
                if (front.Size > SizeWorthInterrupting && isInterrupted())
                {
                    return false;
                }

                NegativeEigenvalues += pivotSize == 2 ? front.EliminateTwo(done) : (front.EliminateOne(done) ? 1 : 0);
                Factors.Add(front, done, pivotSize);
                done += pivotSize;
            }

            if (tree.BorderOf(node).Length > 0)
            {
                PassOn(done, delayed: candidates - done);
            }
            else if (done < candidates)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAssemble(int node, double[] values, out int candidates)
    {
        var children = CollectionsMarshal.AsSpan(waiting)[^tree.Children[node].Length..];
        var own = tree.Pivots[node];
        var border = tree.BorderOf(node);
        candidates = own.Length;
        foreach (var child in children)
        {
            candidates += child.Delayed;
        }

        if (candidates + border.Length > LargestFront)
        {
            return false;
        }

        front.Clear(candidates + border.Length);
        own.CopyTo(front.Indices);
        border.CopyTo(front.Indices, candidates);
        ListDelayed(children, own.Length);
        for (var position = 0; position < front.Size; position++)
        {
            positions[front.Indices[position]] = position;
        }

        foreach (var entry in tree.Entries[node])
        {
            front.At(positions[entries[entry].Row], positions[entries[entry].Column]) += values[entry];
        }

        for (var count = children.Length; count > 0; count--)
        {
            TakeLastChild();
        }

        return true;
    }

    private void ListDelayed(ReadOnlySpan<(int Size, int Delayed)> children, int position)
    {
        var first = waitingIndices.Count;
        for (var k = children.Length - 1; k >= 0; k--)
        {
            first -= children[k].Size;
            waitingIndices.CopyTo(first, front.Indices, position, children[k].Delayed);
            position += children[k].Delayed;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeLastChild()
    {
        var count = waiting[^1].Size;
        var places = CollectionsMarshal.AsSpan(waitingIndices)[^count..];
        var triangle = CollectionsMarshal.AsSpan(waitingNumbers)[^(count * (count + 1) / 2)..];
        foreach (ref var place in places)
        {
            place = positions[place];
        }

        var next = 0;
        for (var column = 0; column < count; column++)
        {
            for (var row = column; row < count; row++)
            {
                front.At(places[row], places[column]) += triangle[next++];
            }
        }

        front.Work += 4 * triangle.Length;
        waiting.RemoveAt(waiting.Count - 1);
        CollectionsMarshal.SetCount(waitingIndices, waitingIndices.Count - count);
        CollectionsMarshal.SetCount(waitingNumbers, waitingNumbers.Count - triangle.Length);
    }

    private void PassOn(int done, int delayed)
    {
        waiting.Add((front.Size - done, delayed));
        waitingIndices.AddRange(front.Indices.AsSpan(done, front.Size - done));
        for (var column = done; column < front.Size; column++)
        {
            waitingNumbers.AddRange(front.Column(column));
        }
    }
}
