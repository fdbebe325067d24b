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

    /// <summary>
    /// For each row, the most that L·D·Lᵀ differs from the matrix in all its entries together. That is a rounding for
    /// each of the row's multipliers, of |L|·|D|·|Lᵀ| (Higham 2002, theorems 9.3 and 11.3).
    /// </summary>
    public double[] RowErrors()
    {
        // Of a multiplication and an addition; and how many of those a pivot's own arithmetic is worth.
        const double Rounding = 2.0 / (1L << 53);
        const int RoundingsOfPivot = 32;
        var columns = new double[pivots.Count];
        var inverses = new double[pivots.Count];
        foreach (var pivot in pivots)
        {
            inverses[pivot.Index] = pivot.Inverse;
            columns[pivot.Index] = 1 + multipliers[pivot.First..pivot.End].Sum(Math.Abs);
        }

        var sums = new double[pivots.Count];
        var counts = new int[pivots.Count];
        foreach (var (index, partner, inverse, coupling, first, end) in pivots)
        {
            var term =
                ((Math.Abs(inverses[partner]) * columns[index]) + (Math.Abs(coupling) * columns[partner]))
                / Math.Abs((inverse * inverses[partner]) - (coupling * coupling));
            sums[index] += term;
            for (var entry = first; entry < end; entry++)
            {
                sums[rows[entry]] += Math.Abs(multipliers[entry]) * term;
                counts[rows[entry]]++;
            }
        }

        return [.. sums.Zip(counts, (sum, count) => Rounding * (count + RoundingsOfPivot) * sum)];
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
