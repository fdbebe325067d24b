using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Igwo.Optimization.Numerics.Sparse;

/// <summary>The L and D of a matrix L·D·Lᵀ, as the pivots' columns in the order of their elimination.</summary>
internal sealed class Factors
{
    private readonly List<Pivot> pivots = [];
    private int[] rows = new int[64];
    private double[] multipliers = new double[64];

    public int EntryCount { get; private set; }

    public void Clear()
    {
        pivots.Clear();
        EntryCount = 0;
    }

    /// <summary>Takes a pivot of this size, which the front has just eliminated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(FrontalMatrix front, int position, int size)
    {
        var below = front.Indices.AsSpan(position + size, front.Size - position - size);
        if (EntryCount + (size * below.Length) > rows.Length)
        {
            Array.Resize(ref rows, (EntryCount + (size * below.Length)) * 3 / 2);
            Array.Resize(ref multipliers, rows.Length);
        }

        var last = position + size - 1;
        var coupling = size == 2 ? front.At(position, last) : 0;
        var determinant = (front.At(position, position) * front.At(last, last)) - (coupling * coupling);
        for (var own = position; own <= last; own++)
        {
            var first = EntryCount;
            var column = front.Column(own)[(last + 1 - own)..];
            for (var row = 0; row < column.Length; row++)
            {
                rows[EntryCount] = below[row];
                multipliers[EntryCount] = column[row];
                EntryCount += column[row] == 0 ? 0 : 1;
            }

            var other = position + last - own;
            var inverse = size == 1 ? 1 / front.At(own, own) : front.At(other, other) / determinant;
            var inverseCoupling = size == 1 ? 0 : -coupling / determinant;
            pivots.Add(
                new Pivot(front.Indices[own], front.Indices[other], inverse, inverseCoupling, first, EntryCount)
            );
        }
    }

    /// <summary>Writes the solution for a right side, which it spoils.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] rightSide, double[] solution)
    {
        var all = CollectionsMarshal.AsSpan(pivots);
        foreach (ref readonly var pivot in all)
        {
            var value = rightSide[pivot.Index];
            for (var entry = pivot.First; entry < pivot.End; entry++)
            {
                rightSide[rows[entry]] -= multipliers[entry] * value;
            }
        }

        for (var k = all.Length - 1; k >= 0; k--)
        {
            ref readonly var pivot = ref all[k];
            var value = (pivot.Inverse * rightSide[pivot.Index]) + (pivot.InverseCoupling * rightSide[pivot.Partner]);
            for (var entry = pivot.First; entry < pivot.End; entry++)
            {
                value -= multipliers[entry] * solution[rows[entry]];
            }

            solution[pivot.Index] = value;
        }
    }

    // A row of the inverse of D, and the range of its column of L. In a 1×1 pivot the partner is the index itself.
    private readonly record struct Pivot(
        int Index,
        int Partner,
        double Inverse,
        double InverseCoupling,
        int First,
        int End
    );
}
