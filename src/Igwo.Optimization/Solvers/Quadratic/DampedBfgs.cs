namespace Igwo.Optimization.Solvers.Quadratic;

/// <summary>
/// A full BFGS matrix, kept positive definite by Powell's damping (Nocedal and Wright 2006, procedure 18.2). Ours also
/// scales the whole matrix before an update, and damps less where there are no constraints.
/// </summary>
internal sealed class DampedBfgs(int variables, int rows) : IHessianApproximation
{
    /// <summary>A step factors the matrix in cubic time, which beyond this dwarfs the evaluations.</summary>
    public const int MostVariables = 200;

    // The least share of the expected curvature along a step that an update leaves. The first is Powell's.
    private const double Damping = 0.2;
    private const double UnconstrainedDamping = 0.1;

    // Without constraints the line search makes up for a matrix that is up to four times too large.
    private const double UnconstrainedScalingThreshold = 0.25;

    // The most that one update shrinks the matrix. With constraints the measured curvature is less to be relied on.
    private const double LeastScale = 0.02;
    private const double LeastConstrainedScale = 0.25;

    private readonly double[][] matrix = Dense.Matrix(variables, variables);
    private readonly double[][] factor = Dense.Triangle(variables);

    // B·s.
    private readonly double[] product = new double[variables];
    private readonly ActiveSetSolver solver = new(variables, rows);
    private bool isGuess;
    private bool isFactored;

    public void Reset(ReadOnlySpan<double> diagonal, bool isGuess)
    {
        this.isGuess = isGuess;
        isFactored = false;
        for (var i = 0; i < variables; i++)
        {
            Array.Clear(matrix[i]);
            matrix[i][i] = diagonal[i];
        }
    }

    public void Update(ReadOnlySpan<double> s, Span<double> y)
    {
        for (var i = 0; i < variables; i++)
        {
            product[i] = Dense.Dot(matrix[i], s);
        }

        // The curvature along the step: s·B·s and s·y.
        var expected = Dense.Dot(s, product);
        var found = Dense.Dot(s, y);
        if (!(expected > 0 && double.IsFinite(expected + found)))
        {
            return;
        }

        var scale = ChooseScale(expected, found);
        Dense.Scale(product, scale);
        expected *= scale;
        found = Damp(y, expected, found);
        for (var i = 0; i < variables; i++)
        {
            Dense.Scale(matrix[i], scale);
            Dense.AddScaled(matrix[i], -product[i] / expected, product);
            Dense.AddScaled(matrix[i], y[i] / found, y);
        }

        isGuess = false;
        isFactored = false;
    }

    public bool TrySolve(Subproblem problem, double[] step, double[] multipliers)
    {
        isFactored = isFactored || Dense.TryCholesky(matrix, factor);
        if (isFactored)
        {
            solver.Solve(factor, problem, step, multipliers);
        }

        return isFactored;
    }

    // BFGS is slow to correct a matrix that is too large, so that is scaled down as a whole.
    private double ChooseScale(double expected, double found)
    {
        var isTooLarge = found < (rows == 0 ? UnconstrainedScalingThreshold : 1) * expected;
        var least = isGuess || rows == 0 ? LeastScale : LeastConstrainedScale;
        return found > 0 && (isGuess || isTooLarge) ? Math.Max(found / expected, least) : 1;
    }

    // Blends y with B·s until it shows enough curvature, and returns the new s·y.
    private double Damp(Span<double> y, double expected, double found)
    {
        var least = rows == 0 && found > 0 ? UnconstrainedDamping : Damping;
        if (found < least * expected)
        {
            var theta = (1 - least) * expected / (expected - found);
            Dense.Scale(y, theta);
            Dense.AddScaled(y, 1 - theta, product);
            return least * expected;
        }

        return found;
    }
}
