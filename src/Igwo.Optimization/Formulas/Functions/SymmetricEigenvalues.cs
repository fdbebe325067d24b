using System.Runtime.InteropServices;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Igwo.Optimization.Formulas.Functions;

/// <summary>
/// The λ of K v = λ M v, ascending. With M = L Lᵀ they are the eigenvalues of L⁻¹ K L⁻ᵀ. Both matrices must be
/// symmetric, and M positive definite.
/// </summary>
internal sealed record SymmetricEigenvalues(int Order) : MatrixRoutine(Order)
{
    // Of the largest entry. Sums that were added in another order differ by far less.
    private const double MostAsymmetry = 1e-9;

    // The library takes one lane at a time, and finds the eigenvectors too.
    private const int CostPerCubedOrder = 50;
    private const int CostOfCall = 5000;

    public override int AreaLength => 2 * Order * Order;

    public override int ResultLength => Order;

    public override long Cost => CostOfCall + (CostPerCubedOrder * (long)Order * Order * Order);

    public override void Run(Span<Lanes> area)
    {
        var numbers = MemoryMarshal.Cast<Lanes, double>(area[..AreaLength]);
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            var values =
                Read(numbers, 0, lane) is { } stiffness && Read(numbers, ResultOffset, lane) is { } mass
                    ? Find(stiffness, mass)
                    : null;
            for (var i = 0; i < Order; i++)
            {
                numbers[((ResultOffset + i) * Lanes.Count) + lane] = values?[i] ?? double.NaN;
            }
        }
    }

    // Null unless it is finite and symmetric.
    private Matrix<double>? Read(ReadOnlySpan<double> numbers, int offset, int lane)
    {
        var entries = new double[Order * Order];
        for (var at = 0; at < entries.Length; at++)
        {
            entries[at] = numbers[((offset + at) * Lanes.Count) + lane];
        }

        var tolerance = MostAsymmetry * Dense.LargestMagnitude(entries);
        for (var i = 0; i < Order; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                if (!(Math.Abs(entries[(i * Order) + j] - entries[(j * Order) + i]) <= tolerance))
                {
                    return null;
                }
            }
        }

        return Matrix<double>.Build.Dense(Order, Order, entries);
    }

    private double[]? Find(Matrix<double> stiffness, Matrix<double> mass)
    {
        var factor = Dense.Triangle(Order);
        if (!Dense.TryCholesky(mass.ToRowArrays(), factor))
        {
            return null;
        }

        var reduced = DividedBy(factor, DividedBy(factor, stiffness).Transpose());
        try
        {
            return Array.TrueForAll(reduced.AsColumnMajorArray(), double.IsFinite)
                ? [.. reduced.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).Order()]
                : null;
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }

    // L⁻¹ times the matrix, in place.
    private Matrix<double> DividedBy(double[][] factor, Matrix<double> matrix)
    {
        for (var j = 0; j < Order; j++)
        {
            var column = matrix.AsColumnMajorArray().AsSpan(j * Order, Order);
            for (var i = 0; i < Order; i++)
            {
                column[i] = (column[i] - Dense.Dot(factor[i].AsSpan(0, i), column)) / factor[i][i];
            }
        }

        return matrix;
    }
}
