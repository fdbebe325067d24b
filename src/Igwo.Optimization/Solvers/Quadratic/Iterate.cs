using Igwo.Optimization.BlackBox;

namespace Igwo.Optimization.Solvers.Quadratic;

/// <summary>
/// The point that a local solve stands on, and what a step from it may be. Steps count in widths of the box.
/// </summary>
internal sealed class Iterate(SearchContext context, Subproblem subproblem)
{
    private readonly Box box = context.Box;

    public Point Current { get; private set; } = context.Points.NewWithConstraints();

    /// <summary>Moves to an evaluated point, and gives the caller the old one to use again.</summary>
    public void SwapWith(ref Point point) => (Current, point) = (point, Current);

    /// <summary>Sets the subproblem's bands and bounds for a step from the current point.</summary>
    public void CentreSubproblem()
    {
        for (var row = 0; row < Current.Constraints.Length; row++)
        {
            SetBand(row, Current.Constraints[row]);
        }

        for (var k = 0; k < box.Continuous.Length; k++)
        {
            var i = box.Continuous[k];
            subproblem.StepLower[k] = (box.Lower[i] - Current.X[i]) / box.Width[i];
            subproblem.StepUpper[k] = (box.Upper[i] - Current.X[i]) / box.Width[i];
        }
    }

    /// <summary>Asks a step to bring a constraint from this value to at least the margin inside its limits.</summary>
    public void SetBand(int row, double value, double margin = 0)
    {
        if (context.Search.IsEquality[row])
        {
            var halfWidth = Math.Max(0, context.Search.Tolerances[row] - margin);
            subproblem.RowLower[row] = -halfWidth - value;
            subproblem.RowUpper[row] = halfWidth - value;
        }
        else
        {
            subproblem.RowLower[row] = double.NegativeInfinity;
            subproblem.RowUpper[row] = -margin - value;
        }
    }

    /// <summary>
    /// Puts the trial at x + t·step + t²·correction for t = length, and on any bound that is within the snap of that.
    /// Returns whether it differs from the current point.
    /// </summary>
    public bool Place(Point trial, double[] step, double length, double[]? correction = null, double snap = 0)
    {
        trial.CopyFrom(Current);

        // A step that ends on a bound must do so exactly. It counts as there within the rounding of the way to the
        // bound, and of its own largest component.
        snap = Math.Max(snap, Tolerance.LastDigits * length * Dense.LargestMagnitude(step));
        for (var k = 0; k < step.Length; k++)
        {
            var i = box.Continuous[k];
            var move = length * (step[k] + (length * (correction?[k] ?? 0)));
            trial.X[i] =
                move <= (subproblem.StepLower[k] * (1 - Tolerance.ShortRounding)) + snap ? box.Lower[i]
                : move >= (subproblem.StepUpper[k] * (1 - Tolerance.ShortRounding)) - snap ? box.Upper[i]
                : box.Clamp(i, Current.X[i] + (move * box.Width[i]));
        }

        return !trial.X.AsSpan().SequenceEqual(Current.X);
    }
}
