using Igwo.Optimization.Formulas.Functions;
using Igwo.Optimization.Numerics.Sparse;

namespace Igwo.Optimization.Analysis.Derivatives;

/// <summary>All sparse symmetric matrices whose entries lie in given intervals.</summary>
internal sealed class IntervalMatrix
{
    private readonly List<(MatrixEntry Place, Interval Value)> entries = [];

    /// <summary>Two values at one place add up.</summary>
    public void Add(int row, int column, Interval value)
    {
        if (value != default)
        {
            entries.Add((new MatrixEntry(row, column), value));
        }
    }

    /// <summary>The least that each of its first diagonal entries can be.</summary>
    public double[] Diagonal(int size)
    {
        var diagonal = new double[size];
        foreach (var ((row, column), value) in entries)
        {
            diagonal[row] += row == column ? value.Lower : 0;
        }

        return diagonal;
    }

    /// <summary>
    /// Whether each of them surely has so many positive eigenvalues. An index that has no entry counts as one.
    /// </summary>
    /// <param name="count">How many.</param>
    /// <param name="scales">For each index, a factor that brings its entries near 1.</param>
    /// <param name="meter">Counts the work.</param>
    public bool HasPositiveEigenvalues(int count, double[] scales, WorkMeter meter)
    {
        var doubts = new double[scales.Length];
        var isUsed = new bool[scales.Length];
        var values = new List<double>(entries.Count);
        foreach (var ((row, column), value) in entries)
        {
            var scaled = value * scales[row] * scales[column];
            values.Add(scaled.Middle);
            doubts[row] += scaled.Width;
            doubts[column] += row == column ? 0 : scaled.Width;
            isUsed[row] = true;
            isUsed[column] = true;
        }

        MatrixEntry[] unused = [.. isUsed.Index().Where(i => !i.Item).Select(i => new MatrixEntry(i.Index, i.Index))];
        return Inertia.HasPositive(
            count,
            [.. entries.Select(entry => entry.Place), .. unused],
            [.. values, .. unused.Select(_ => 1)],
            doubts,
            meter
        );
    }
}
