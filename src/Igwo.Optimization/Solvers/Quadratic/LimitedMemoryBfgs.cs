namespace Igwo.Optimization.Solvers.Quadratic;

/// <summary>
/// Curvature for many variables, in linear memory: L-BFGS (Nocedal and Wright 2006, algorithm 7.4) on a diagonal that
/// is itself learnt. The method has no constraints. Ours finds the step and the binding constraints with the diagonal
/// alone, and only where no constraint binds lets the stored pairs improve the step in the variables off their bounds.
/// </summary>
internal sealed class LimitedMemoryBfgs(int variables, int rows) : IHessianApproximation
{
    // Within the usual 3 to 20. Each pair holds two vectors.
    private const int MostPairs = 6;

    // The most that one step changes the diagonal, so that a nearly flat one does not send the next out of sight.
    private const double MostGrowth = 100;
    private const double MostShrinkage = 0.01;

    // A step that shows no positive curvature could have been longer.
    private const double GrowthWithoutCurvature = 3;

    // The variables barely interact where this share of them keep their own s/y within these multiples of the last.
    private const double SeparableShare = 0.85;
    private const double LeastRatioChange = 0.3;
    private const double MostRatioChange = 3;

    private readonly DualCoordinateAscent diagonalSolver = new(variables, rows);
    private readonly double[] inverseDiagonal = new double[variables];
    private readonly double[] lastRatios = new double[variables];

    // The newest stands first. Those beyond the count are spare.
    private readonly List<(double[] S, double[] Y)> pairs = [];
    private readonly double[] alphas = new double[MostPairs];
    private readonly double[] direction = new double[variables];
    private int pairCount;

    public void Reset(ReadOnlySpan<double> diagonal, bool isGuess)
    {
        pairCount = 0;
        for (var i = 0; i < variables; i++)
        {
            inverseDiagonal[i] = 1 / diagonal[i];
        }
    }

    public void Update(ReadOnlySpan<double> s, Span<double> y)
    {
        LearnDiagonal(s, y);
        var curvature = Dense.Dot(s, y);
        var square = 0.0;
        for (var i = 0; i < variables; i++)
        {
            square += s[i] == 0 ? 0 : y[i] * y[i] * inverseDiagonal[i];
        }

        if (curvature > 0 && double.IsNormal(curvature / square))
        {
            Dense.Scale(inverseDiagonal, Math.Min(curvature / square, MostGrowth));
            StorePair(s, y);
        }
        else
        {
            Dense.Scale(inverseDiagonal, GrowthWithoutCurvature);
        }
    }

    public bool TrySolve(Subproblem problem, double[] step, double[] multipliers)
    {
        diagonalSolver.Solve(inverseDiagonal, problem, step, multipliers);
        if (pairCount > 0 && !multipliers.AsSpan().ContainsAnyExcept(0))
        {
            ApplyPairs(problem, step);
        }

        return true;
    }

    private static bool IsOnBound(Subproblem problem, double[] step, int i) =>
        step[i] == problem.StepLower[i] || step[i] == problem.StepUpper[i];

    // Where the variables barely interact, each one's own s/y is its inverse curvature.
    private void LearnDiagonal(ReadOnlySpan<double> s, ReadOnlySpan<double> y)
    {
        var moved = 0;
        var foreseen = 0;
        for (var i = 0; i < variables; i++)
        {
            var ratio = s[i] / y[i];
            moved += s[i] == 0 ? 0 : 1;
            foreseen += ratio > LeastRatioChange * lastRatios[i] && ratio < MostRatioChange * lastRatios[i] ? 1 : 0;
            lastRatios[i] = s[i] == 0 ? lastRatios[i] : ratio;
        }

        if (foreseen <= SeparableShare * moved)
        {
            return;
        }

        pairCount = 0;
        for (var i = 0; i < variables; i++)
        {
            if (lastRatios[i] > 0 && s[i] != 0)
            {
                var before = inverseDiagonal[i];
                inverseDiagonal[i] = Math.Clamp(lastRatios[i], MostShrinkage * before, MostGrowth * before);
            }
        }
    }

    private void StorePair(ReadOnlySpan<double> s, ReadOnlySpan<double> y)
    {
        pairCount = Math.Min(pairCount + 1, MostPairs);
        var pair =
            pairCount > pairs.Count ? (S: new double[variables], Y: new double[variables]) : pairs[pairCount - 1];
        pairs.Remove(pair);
        pairs.Insert(0, pair);
        s.CopyTo(pair.S);
        y.CopyTo(pair.Y);
    }

    // The two-loop recursion. The diagonal's step stays where the result, within the bounds, would not lead downhill.
    private void ApplyPairs(Subproblem problem, double[] step)
    {
        for (var i = 0; i < variables; i++)
        {
            direction[i] = IsOnBound(problem, step, i) ? 0 : -problem.Gradient[i];
        }

        for (var k = 0; k < pairCount; k++)
        {
            var (s, y) = pairs[k];
            alphas[k] = Dense.Dot(s, direction) / Dense.Dot(s, y);
            Dense.AddScaled(direction, -alphas[k], y);
        }

        for (var i = 0; i < variables; i++)
        {
            direction[i] *= IsOnBound(problem, step, i) ? 0 : inverseDiagonal[i];
        }

        for (var k = pairCount - 1; k >= 0; k--)
        {
            var (s, y) = pairs[k];
            Dense.AddScaled(direction, alphas[k] - (Dense.Dot(y, direction) / Dense.Dot(s, y)), s);
        }

        for (var i = 0; i < variables; i++)
        {
            direction[i] = IsOnBound(problem, step, i)
                ? step[i]
                : Math.Clamp(direction[i], problem.StepLower[i], problem.StepUpper[i]);
        }

        if (Dense.Dot(direction, problem.Gradient) < 0)
        {
            direction.CopyTo(step, 0);
        }
    }
}
