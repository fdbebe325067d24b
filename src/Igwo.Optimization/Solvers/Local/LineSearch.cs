using Igwo.Optimization.BlackBox;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Local;

/// <summary>What a line search achieved. Both are 0 where no point along the step was better.</summary>
/// <param name="Gain">By how much the merit fell.</param>
/// <param name="Length">The multiple of the step that was taken.</param>
internal readonly record struct LineMove(double Gain, double Length);

/// <summary>
/// Backtracking by quadratic interpolation until Armijo's condition holds, with a second-order correction against the
/// Maratos effect (Nocedal and Wright 2006, chapters 3 and 15). Ours backtracks along the corrected arc, not the plain
/// step. Where no constraint binds it then seeks the lowest point on the line: a gradient costs an evaluation per
/// variable, so a few more here are well spent.
/// </summary>
internal sealed class LineSearch(
    SearchContext context,
    Iterate iterate,
    Subproblem subproblem,
    IHessianApproximation hessian,
    MeritFunction merit
)
{
    /// <summary>A gain below this share of the noise cannot be seen.</summary>
    public const double LeastShareOfNoise = 0.1;

    // Nor can one below this share of the merit, in double precision.
    private const double Rounding = 1e-16;

    // Armijo's share of the promised gain, at its customary value.
    private const double SufficientShare = 1e-4;

    // A full step that ends infeasible with less than this share of its promise is corrected for the constraints'
    // curvature.
    private const double CorrectionThreshold = 0.1;

    // The safeguards on interpolation, and the cut where the trial was undefined and so gave nothing to interpolate.
    private const double LeastBacktrack = 0.1;
    private const double MostBacktrack = 0.5;
    private const double BacktrackFromUndefined = 0.3;
    private const int MostBacktracks = 24;

    // The parabola is trusted only so far. Its first advice is taken unless it is to stay about here, and later advice
    // only if it is to go much further.
    private const int MostRefinements = 8;
    private const double MostStretch = 4;
    private const double CloseEnough = 0.95;
    private const double LeastLaterStretch = 2;

    private readonly double[] correction = new double[subproblem.Gradient.Length];
    private readonly double[] unusedMultipliers = new double[subproblem.Rows.Length];
    private Point trial = context.Points.NewWithConstraints();
    private Point accepted = context.Points.NewWithConstraints();

    // Of the search under way.
    private double[] step = [];
    private double promise;
    private double startMerit;

    /// <summary>The latest move, in widths of the box.</summary>
    public double[] LastMove { get; } = new double[subproblem.Gradient.Length];

    /// <summary>Moves the iterate along a step whose model promises this fall of the merit.</summary>
    public async ValueTask<LineMove> Search(double[] step, double promise, bool hasBindingRows)
    {
        this.step = step;
        this.promise = promise;
        startMerit = merit.Of(iterate.Current);
        Array.Clear(correction);
        var move = await Try(1);
        if (hasBindingRows && CurvatureSpoils(move) && TryCorrect())
        {
            move = await Try(1);
        }

        for (var backtracks = 0; !IsSufficient(move); backtracks++)
        {
            var length = Backtrack(move);
            if (backtracks == MostBacktracks || IsTooShort(length))
            {
                return default;
            }

            move = await Try(length);
        }

        KeepTrial();
        for (var turn = 0; !hasBindingRows && Refine(move, turn) is { } length; turn++)
        {
            var refined = await Try(length);
            if (!(refined.Gain > move.Gain))
            {
                break;
            }

            KeepTrial();
            move = refined;
        }

        Accept();
        return move;
    }

    private async ValueTask<LineMove> Try(double length)
    {
        iterate.Place(trial, step, length, correction);
        await context.Oracle.Evaluate(trial);
        return new LineMove(startMerit - merit.Of(trial), length);
    }

    private bool CurvatureSpoils(LineMove move) =>
        move.Gain < CorrectionThreshold * promise && trial.Fitness.IsDefined && !trial.Fitness.IsFeasible;

    // Solves the same subproblem with the constraints' curvature, as the trial shows it, taken out.
    private bool TryCorrect()
    {
        for (var row = 0; row < subproblem.Rows.Length; row++)
        {
            iterate.SetBand(row, trial.Constraints[row] - Dense.Dot(subproblem.Rows[row], step));
        }

        var isSolved = hessian.TrySolve(subproblem, correction, unusedMultipliers);
        Dense.AddScaled(correction, -1, step);

        // A correction that is longer than the step is no longer of second order.
        if (isSolved && Dense.Norm(correction) / Dense.Norm(step) is > Tolerance.ShortRounding and < 1)
        {
            return true;
        }

        Array.Clear(correction);
        return false;
    }

    private bool IsSufficient(LineMove move) => move.Gain > SufficientShare * move.Length * promise;

    private double Backtrack(LineMove move)
    {
        var share = double.IsFinite(move.Gain)
            ? Math.Clamp(ParabolaMinimum(move), LeastBacktrack, MostBacktrack)
            : BacktrackFromUndefined;
        return move.Length * share;
    }

    private bool IsTooShort(double length)
    {
        var leastVisibleGain = Math.Max(Rounding, LeastShareOfNoise * context.Noise.Level) * Math.Abs(startMerit);
        return length * promise <= leastVisibleGain || !iterate.Place(trial, step, length, correction);
    }

    // The next length to try, if any.
    private double? Refine(LineMove move, int turn)
    {
        var stretch = Math.Min(ParabolaMinimum(move), MostStretch);
        var isThere = stretch is > CloseEnough and < 1 / CloseEnough || (turn > 0 && stretch < LeastLaterStretch);
        return isThere || turn == MostRefinements ? null : move.Length * stretch;
    }

    // As a multiple of the move: the lowest point of the parabola that has the promised slope and the gain that was
    // found.
    private double ParabolaMinimum(LineMove move)
    {
        var share = move.Gain / (move.Length * promise);
        return share < 1 ? 0.5 / (1 - share) : double.PositiveInfinity;
    }

    private void KeepTrial() => (trial, accepted) = (accepted, trial);

    private void Accept()
    {
        var box = context.Box;
        for (var k = 0; k < LastMove.Length; k++)
        {
            var i = box.Continuous[k];
            LastMove[k] = (accepted.X[i] - iterate.Current.X[i]) / box.Width[i];
        }

        iterate.SwapWith(ref accepted);
    }
}
