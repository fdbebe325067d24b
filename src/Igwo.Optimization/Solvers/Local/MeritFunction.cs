using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Running;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>
/// The ℓ1 merit function of Han and Powell: the objective plus each constraint's violation times a weight above its
/// multiplier. Powell's weight is the multiplier itself and falls halfway in a step; ours has a margin and falls
/// faster.
/// </summary>
internal sealed class MeritFunction(Search search)
{
    // At the multiplier itself, leaving the feasible set would cost nothing to first order.
    private const double MultiplierMargin = 1.5;

    // The share of an old, larger weight that stays. Early multipliers are often far too large, and make steps short.
    private const double WeightMemory = 0.3;

    // Without multipliers the weights are guesses, and so get a wider margin.
    private const double GuessMargin = 2;

    private readonly double[] weights = new double[search.ConstraintCount];

    /// <summary>
    /// Whether it is the plain sum of the violations, for a problem that seems to have no feasible point.
    /// </summary>
    public bool IgnoresObjective { get; private set; }

    /// <summary>The penalty that the latest predicted gain leaves.</summary>
    public double PredictedPenalty { get; private set; }

    public void Reset(bool ignoreObjective)
    {
        IgnoresObjective = ignoreObjective;
        Array.Fill(weights, ignoreObjective ? 1 : 0);
    }

    public void Reweigh(Subproblem problem, double[] multipliers)
    {
        for (var row = 0; row < weights.Length && !IgnoresObjective; row++)
        {
            var needed = Math.Min(MultiplierMargin * Math.Abs(multipliers[row]), problem.Penalties[row]);
            weights[row] = Math.Max(needed, (WeightMemory * weights[row]) + ((1 - WeightMemory) * needed));
        }
    }

    /// <summary>
    /// Raises each weight to where a violation outweighs this slope of the objective, for a solver that has no
    /// multipliers.
    /// </summary>
    public void Outweigh(Subproblem problem, double slope)
    {
        for (var row = 0; row < weights.Length && !IgnoresObjective; row++)
        {
            weights[row] = Math.Max(
                GuessMargin * weights[row],
                problem.RowNorms[row] > 0 ? GuessMargin * slope / problem.RowNorms[row] : 0
            );
        }
    }

    public void Gradient(Point at, Subproblem slopes, double[] result)
    {
        slopes.Gradient.CopyTo(result, 0);
        Dense.Scale(result, IgnoresObjective ? 0 : 1);
        for (var row = 0; row < weights.Length; row++)
        {
            if (search.Violation(row, at.Constraints[row]) > 0)
            {
                Dense.AddScaled(result, Math.CopySign(weights[row], at.Constraints[row]), slopes.Rows[row]);
            }
        }
    }

    public double Of(Point point) =>
        !point.Fitness.IsDefined
            ? double.PositiveInfinity
            : (IgnoresObjective ? 0 : point.Fitness.Objective) + Penalty(point);

    public double Penalty(Point point)
    {
        var sum = 0.0;
        for (var row = 0; row < weights.Length; row++)
        {
            sum += weights[row] * search.Violation(row, point.Constraints[row]);
        }

        return sum;
    }

    /// <summary>How far the step would lower it if all were linear.</summary>
    public double PredictedGain(Point from, Subproblem problem, double[] step)
    {
        var gain = -Dense.Dot(problem.Gradient, step);
        PredictedPenalty = 0;
        for (var row = 0; row < weights.Length; row++)
        {
            var value = from.Constraints[row];
            var left = weights[row] == 0 ? 0 : search.Violation(row, value + Dense.Dot(problem.Rows[row], step));
            gain += weights[row] * (search.Violation(row, value) - left);
            PredictedPenalty += weights[row] * left;
        }

        return gain;
    }
}
