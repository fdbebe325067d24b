using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Igwo.Optimization.Regression;

/// <summary>
/// The settings of a kernel, as logarithms: a length for each feature, and last the noise's variance.
/// </summary>
internal sealed record Hyperparameters(double[] Logs)
{
    public double Noise => ScalarMath.Exp(Logs[^1]);

    /// <summary>What each squared difference is multiplied by.</summary>
    public double[] Weights => [.. Logs.SkipLast(1).Select(length => ScalarMath.Exp(-2 * length))];

    public static Hyperparameters Even(int features, double length, double noise) =>
        new([.. Enumerable.Repeat(ScalarMath.Log(length), features), ScalarMath.Log(noise)]);
}

/// <summary>
/// How well a Gaussian process with a Matérn 5/2 kernel explains values at some points (Rasmussen and Williams 2006,
/// chapter 5). Its constant mean and its variance are those that fit best.
/// </summary>
internal sealed class MarginalLikelihood
{
    private readonly int count;

    // For each feature the squared difference of every pair of points, and then what the kernel makes of each pair.
    private readonly double[][] squares;
    private readonly double[] correlations;
    private readonly double[] slopes;
    private readonly double[][] matrix;

    public MarginalLikelihood(IReadOnlyList<double[]> points, bool[] isName)
    {
        count = points.Count;
        var pairs = Lanes.Count * (1 + (count * (count - 1) / 2 / Lanes.Count));
        squares = Dense.Matrix(isName.Length, pairs);
        correlations = new double[pairs];
        slopes = new double[pairs];
        matrix = Dense.Triangle(count);
        Factor = Dense.Triangle(count);
        for (int a = 0, pair = 0; a < count; a++)
        {
            for (var b = 0; b < a; b++, pair++)
            {
                for (var j = 0; j < isName.Length; j++)
                {
                    var gap = points[a][j] - points[b][j];
                    squares[j][pair] = isName[j] && gap != 0 ? 1 : gap * gap;
                }
            }
        }
    }

    /// <summary>The Cholesky factor of the latest correlation matrix.</summary>
    public double[][] Factor { get; }

    /// <summary>The kernel at these squared distances, and its derivative by the logarithm of a length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Matern(Lanes squared, out Lanes slope)
    {
        var r = Vector512.Sqrt(5 * squared);
        var decay = LaneMath.Exp(-r);
        slope = 5.0 / 3 * (Lanes.One + r) * decay;
        return (Lanes.One + r + (r * r / 3)) * decay;
    }

    /// <summary>Fails where rounding leaves the matrix singular.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor(Hyperparameters settings)
    {
        Array.Clear(correlations);
        foreach (var (j, weight) in settings.Weights.Index())
        {
            Dense.AddScaled(correlations, weight, squares[j]);
        }

        var values = MemoryMarshal.Cast<double, Lanes>(correlations.AsSpan());
        var rates = MemoryMarshal.Cast<double, Lanes>(slopes.AsSpan());
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Matern(values[i], out rates[i]);
        }

        var diagonal = 1 + settings.Noise;
        for (int a = 0, pair = 0; a < count; pair += a++)
        {
            correlations.AsSpan(pair, a).CopyTo(matrix[a]);
            matrix[a][a] = diagonal;
        }

        return Dense.TryCholesky(matrix, Factor);
    }

    /// <summary>With the latest factor.</summary>
    public Explanation Explain(double[] values)
    {
        // Keeps values that are all alike from having no variance at all.
        const double LeastVariance = 1e-20;
        var ones = Dense.Filled(values.Length, 1);
        Dense.SolveCholesky(Factor, ones);
        var mean = Dense.Dot(ones, values) / ones.Sum();
        var residuals = Array.ConvertAll(values, value => value - mean);
        double[] coefficients = [.. residuals];
        Dense.SolveCholesky(Factor, coefficients);
        var variance = Math.Max(LeastVariance, Dense.Dot(residuals, coefficients) / count);
        var cost = (count * ScalarMath.Log(variance) / 2) + Factor.Sum(row => ScalarMath.Log(row[^1]));
        return new(mean, variance, coefficients, cost);
    }

    /// <summary>Of the cost by each setting, with the latest factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Gradient(Hyperparameters settings, Explanation explanation)
    {
        // Each row of the matrix is reused for a column of the factor's inverse, from the diagonal down.
        var columns = matrix;
        for (var a = 0; a < count; a++)
        {
            var column = columns[count - 1 - a];
            column[0] = 1 / Factor[a][a];
            for (var i = 1; i < column.Length; i++)
            {
                column[i] = -Dense.Dot(column.AsSpan(0, i), Factor[a + i].AsSpan(a)) / Factor[a + i][a + i];
            }
        }

        var trace = 0.0;
        for (int a = 0, pair = 0; a < count; a++)
        {
            var column = columns[count - 1 - a];
            var share = explanation.Coefficients[a] / explanation.Variance;
            for (var b = 0; b < a; b++, pair++)
            {
                var inverse = Dense.Dot(column, columns[count - 1 - b].AsSpan(a - b));
                slopes[pair] *= inverse - (share * explanation.Coefficients[b]);
            }

            trace += Dense.Dot(column, column) - (share * explanation.Coefficients[a]);
        }

        return
        [
            .. settings.Weights.Select((weight, j) => weight * Dense.Dot(squares[j], slopes)),
            settings.Noise * trace / 2,
        ];
    }
}

/// <summary>What a kernel makes of some values.</summary>
/// <param name="Mean">Far from all points.</param>
/// <param name="Variance">The same.</param>
/// <param name="Coefficients">Of each point's correlation, in a prediction.</param>
/// <param name="Cost">Minus the logarithm of the likelihood, up to a constant.</param>
internal sealed record Explanation(double Mean, double Variance, double[] Coefficients, double Cost);
