namespace Igwo.Optimization.Algorithms.Evolution;

/// <summary>
/// A covariance matrix with its Cholesky factor, which serves in place of the symmetric root (Krause, Arbonès and
/// Igel 2016). With many variables only the diagonal is kept (Ros and Hansen 2008).
/// </summary>
internal sealed class Covariance(int dimension)
{
    // A full matrix costs quadratic time for each sample and cubic for each generation, which beyond this dwarfs the
    // evaluations.
    private const int LargestFull = 100;

    // Each row ends at the diagonal.
    private readonly double[][] rows = dimension > LargestFull ? [] : Dense.Triangle(dimension);
    private readonly double[][] factor = dimension > LargestFull ? [] : Dense.Triangle(dimension);
    private readonly double[] diagonal = new double[dimension];
    private readonly double[] deviations = new double[dimension];

    public bool IsDiagonal => dimension > LargestFull;

    public double Deviation(int variable) => Math.Sqrt(Variance(variable));

    public void Reset()
    {
        Scale(0);
        for (var i = 0; i < dimension; i++)
        {
            Variance(i) = 1;
        }

        TryFactor();
    }

    public ref double Variance(int variable) => ref IsDiagonal ? ref diagonal[variable] : ref rows[variable][variable];

    public void Scale(double by)
    {
        foreach (var row in IsDiagonal ? [diagonal] : (ReadOnlySpan<double[]>)rows)
        {
            if (by == 0)
            {
                Array.Clear(row);
            }

            Dense.Scale(row, by);
        }
    }

    public void AddOuterProduct(double weight, ReadOnlySpan<double> y)
    {
        for (var i = 0; i < dimension; i++)
        {
            if (IsDiagonal)
            {
                diagonal[i] += weight * y[i] * y[i];
            }
            else
            {
                Dense.AddScaled(rows[i], weight * y[i], y);
            }
        }
    }

    /// <summary>Brings the factor up to date. Fails where rounding has made the matrix indefinite.</summary>
    public bool TryFactor()
    {
        for (var i = 0; i < dimension; i++)
        {
            deviations[i] = Math.Sqrt(Variance(i));
        }

        return IsDiagonal ? Array.TrueForAll(deviations, deviation => deviation > 0) : Dense.TryCholesky(rows, factor);
    }

    /// <summary>Turns independent normal numbers into a step with this covariance.</summary>
    public void Shape(ReadOnlySpan<double> z, Span<double> y)
    {
        for (var i = 0; i < dimension; i++)
        {
            y[i] = IsDiagonal ? deviations[i] * z[i] : Dense.Dot(factor[i], z);
        }
    }
}
