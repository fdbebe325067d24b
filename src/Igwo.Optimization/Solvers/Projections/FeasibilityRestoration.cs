using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Projections;

/// <summary>
/// The <see cref="Projection"/> that ends a local solve by values, with its latest gradients. SQP nears a curved
/// boundary from outside, and a design must meet its constraints exactly. Unlike Newton's method this aims ever further
/// inside each constraint that is still missed, until a point is feasible.
/// </summary>
internal sealed class FeasibilityRestoration(
    SearchContext context,
    Iterate iterate,
    Subproblem subproblem,
    IHessianApproximation hessian
)
{
    // Each turn costs an evaluation. A setback is one that does not halve the violation.
    private const int MostTurns = 12;
    private const int MostSetbacks = 6;
    private const double ExpectedShrinkage = 0.5;

    // A margin starts at this share of the miss, which costs the objective next to nothing, and grows with each further
    // one.
    private const double MarginShare = 1e-3;
    private const double MarginGrowth = 4;

    // About a unit in the last place of each term, which no margin should be less than.
    private const double TermRounding = 2e-16;

    // Where two constraints or a bound leave no inside, only an exact hit will do. So every third turn aims for that,
    // and every second one puts on its bound a coordinate that misses it only in the last digits.
    private const int TurnsPerExactAim = 3;
    private const int TurnsPerSnap = 2;

    // In widths of the box: a constraint that is further away pulls no harder than one at this distance.
    private const double LongestPull = 1e-2;

    // A trial that is somewhat worse, or worse by rounding alone, is still taken, since margins overshoot.
    private const double MostWorsening = 10;

    private readonly double[] step = new double[subproblem.Gradient.Length];
    private readonly double[] unusedMultipliers = new double[subproblem.Rows.Length];
    private readonly double[] margins = new double[subproblem.Rows.Length];
    private Point trial = context.Points.NewWithConstraints();

    public async ValueTask Restore()
    {
        MinimizeDistanceAlone();
        Array.Clear(margins);
        var setbacks = 0;
        for (var turn = 0; turn < MostTurns && setbacks < MostSetbacks && !iterate.Current.Fitness.IsFeasible; turn++)
        {
            AimInside(isExact: (turn + 1) % TurnsPerExactAim == 0);
            if (!TryPlaceTrial(snap: turn % TurnsPerSnap == 0 ? Tolerance.LastDigits : 0))
            {
                continue;
            }

            await context.Oracle.Evaluate(trial);
            var before = iterate.Current.Fitness.ScaledViolation;
            var after = trial.Fitness.ScaledViolation;
            setbacks += after < ExpectedShrinkage * before ? 0 : 1;
            if (after < (MostWorsening * before) + Tolerance.ShortRounding)
            {
                iterate.SwapWith(ref trial);
            }
        }
    }

    // With no gradient and the identity for a Hessian, the subproblem's objective is the step's length.
    private void MinimizeDistanceAlone()
    {
        Array.Clear(subproblem.Gradient);
        Array.Fill(step, 1);
        hessian.Reset(step, isGuess: false);
    }

    private void AimInside(bool isExact)
    {
        iterate.CentreSubproblem();
        subproblem.PenalizeByDistance(LongestPull);
        for (var row = 0; row < margins.Length; row++)
        {
            var value = iterate.Current.Constraints[row];
            if (context.Search.Violation(row, value) is > 0 and var missed)
            {
                margins[row] = (MarginGrowth * margins[row]) + (MarginShare * missed) + RoundingError(row);
            }

            iterate.SetBand(row, value, isExact && !context.Search.IsEquality[row] ? 0 : margins[row]);
        }
    }

    private bool TryPlaceTrial(double snap) =>
        hessian.TrySolve(subproblem, step, unusedMultipliers) && iterate.Place(trial, step, length: 1, snap: snap);

    private double RoundingError(int row)
    {
        var box = context.Box;
        var sum = 0.0;
        for (var k = 0; k < step.Length; k++)
        {
            var i = box.Continuous[k];
            sum += Math.Abs(subproblem.Rows[row][k] * iterate.Current.X[i]) / box.Width[i];
        }

        return TermRounding * sum;
    }
}
