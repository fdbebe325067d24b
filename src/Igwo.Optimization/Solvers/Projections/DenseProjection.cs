using System.Runtime.Intrinsics;
using Igwo.Optimization.Problems;
using Igwo.Optimization.Problems.Axes;
using Igwo.Optimization.Solvers.Quadratic;

namespace Igwo.Optimization.Solvers.Projections;

/// <summary>
/// A <see cref="Projection"/> by differences. Each step is solved in units of the present miss, so that it refines down
/// to the last digit, and aims ever further inside a band that is still missed.
/// </summary>
internal sealed class DenseProjection(
    FormulaProblem problem,
    Band[] bands,
    int[] variables,
    double[] units,
    Func<int, bool> allows
)
{
    // Far designs take several of Newton's steps, and last digits a few tries.
    private const int MostSteps = 24;

    // In a variable's own unit: about the square root of double precision. A longer step outdates the slopes.
    private const double DifferenceStep = 1e-7;

    // A step may be this many times the distance to the farthest band, as ill-conditioned equalities need.
    private const double LongestStep = 1e6;

    // The first steps settle the equalities, and need no margins. Those then double, from this share of the rounding.
    private const int StepsWithoutMargin = 2;
    private const double FirstMargin = 0.25;

    // Of the whole step: the reach within which a variable is put on 0 or on a bound.
    private const double SnapShare = 1e-6;

    private readonly Subproblem subproblem = new(variables.Length, bands.Length);
    private readonly IHessianApproximation identity = IHessianApproximation.For(variables.Length, bands.Length);

    /// <summary>There are none where it is too large or cannot move.</summary>
    public static IEnumerable<EvaluatedPoint> Steps(
        FormulaProblem problem,
        EvaluatedPoint from,
        Band[] bands,
        Func<int, bool> allows
    )
    {
        var axes = problem.Space.Axes;
        int[] variables = [.. Enumerable.Range(0, axes.Count).Where(i => axes[i].IsContinuous)];
        if (!Subproblem.CanHold(variables.Length, bands.Length))
        {
            return [];
        }

        // A tiny value may be its variable's true size, or only a 0 that was missed. So both are tried.
        var units = Array.ConvertAll(variables, i => UnitOf(axes[i], from.Values[i]));
        double[] larger =
        [
            .. variables.Zip(units, (i, unit) => axes[i].IsWide() ? Math.Max(unit, axes[i].GuessedSize()) : unit),
        ];
        double[][] choices = units.SequenceEqual(larger) ? [units] : [units, larger];
        return choices.SelectMany(choice => new DenseProjection(problem, bands, variables, choice, allows).Walk(from));
    }

    private static bool FollowsItsValue(Axis axis) => axis.IsWide() || !axis.IsLinear;

    private static double UnitOf(Axis axis, double value) =>
        FollowsItsValue(axis) ? axis.SizeOf(value) : axis.Max - axis.Min;

    private IEnumerable<EvaluatedPoint> Walk(EvaluatedPoint point)
    {
        var step = new double[variables.Length];
        var multipliers = new double[bands.Length];
        var margins = new double[bands.Length];
        var areSlopesStale = true;
        identity.Reset(Dense.Filled(variables.Length, 1), isGuess: false);
        for (var turn = 0; turn < MostSteps && allows(1); turn++)
        {
            if (areSlopesStale && !TryMeasureSlopes(point))
            {
                yield break;
            }

            if (turn >= StepsWithoutMargin)
            {
                WidenMargins(point, margins);
            }

            var distance = Aim(point, margins);
            Array.Clear(multipliers);
            if (
                !(distance > 0)
                || !identity.TrySolve(subproblem, step, multipliers)
                || !double.IsFinite(Dense.Norm(step))
            )
            {
                yield break;
            }

            Dense.Scale(step, distance);
            point = problem.EvaluateRaw(Moved(point.Values, step));
            areSlopesStale = Dense.LargestMagnitude(step) > DifferenceStep;
            yield return point;
        }
    }

    private void WidenMargins(EvaluatedPoint point, double[] margins)
    {
        foreach (var (k, band) in bands.Index())
        {
            margins[k] = band.Miss(point) > 0 ? Math.Max(2 * margins[k], FirstMargin * band.Rounding) : margins[k];
        }
    }

    // Sets up the step's program, and returns its unit: the distance to the farthest band.
    private double Aim(EvaluatedPoint point, double[] margins)
    {
        subproblem.PenalizeByDistance(LongestStep);
        var distance = 0.0;
        foreach (var (k, band) in bands.Index())
        {
            var norm = subproblem.RowNorms[k];
            var (lower, upper) = band.Inside(
                double.IsFinite(band.Lower) ? Math.Max(margins[k], band.Rounding / 2) : margins[k]
            );
            subproblem.RowLower[k] = lower - point.Constraints[band.Row];
            subproblem.RowUpper[k] = upper - point.Constraints[band.Row];
            distance = Math.Max(
                distance,
                norm > 0 ? Math.Max(subproblem.RowLower[k], -subproblem.RowUpper[k]) / norm : 0
            );
        }

        foreach (var (k, i) in variables.Index())
        {
            subproblem.StepLower[k] = (problem.Space.Axes[i].Min - point.Values[i]) / units[k];
            subproblem.StepUpper[k] = (problem.Space.Axes[i].Max - point.Values[i]) / units[k];
        }

        double[][] allEnds = [subproblem.RowLower, subproblem.RowUpper, subproblem.StepLower, subproblem.StepUpper];
        foreach (var ends in allEnds)
        {
            Dense.Scale(ends, 1 / distance);
        }

        return distance;
    }

    private double[] Moved(double[] values, double[] step)
    {
        double[] moved = [.. values];
        var reach = SnapShare * Dense.LargestMagnitude(step);
        foreach (var (k, i) in variables.Index())
        {
            if (step[k] != 0)
            {
                var axis = problem.Space.Axes[i];
                var to = values[i] + (step[k] * units[k]);
                moved[i] = axis.Nearest(Projection.Snapped(to, axis.Min, axis.Max, reach * units[k]));
            }
        }

        return moved;
    }

    // Forward differences, eight variables at a time. A variable whose probe is undefined is held.
    private bool TryMeasureSlopes(EvaluatedPoint point)
    {
        var evaluator = problem.NewEvaluator(seed: 0);
        var design = Array.ConvertAll(point.Values, Vector512.Create);
        var constraints = new Lanes[problem.ConstraintCount];
        var objectives = new Lanes[problem.ObjectiveCount];
        foreach (var columns in Enumerable.Range(0, variables.Length).Chunk(Lanes.Count))
        {
            if (!allows(columns.Length))
            {
                return false;
            }

            foreach (var (lane, k) in columns.Index())
            {
                design[variables[k]] = design[variables[k]].WithElement(lane, Probe(k, point.Values[variables[k]]));
            }

            evaluator.Evaluate(design, constraints, objectives, columns.Length, firstEvaluation: 0);
            foreach (var (lane, k) in columns.Index())
            {
                var value = point.Values[variables[k]];
                var offset = (design[variables[k]][lane] - value) / units[k];
                foreach (var (row, band) in bands.Index())
                {
                    var slope = (constraints[band.Row][lane] - point.Constraints[band.Row]) / offset;
                    subproblem.Rows[row][k] = double.IsFinite(slope) ? slope : 0;
                }

                design[variables[k]] = Vector512.Create(value);
            }
        }

        subproblem.MeasureRows();
        return true;
    }

    private double Probe(int column, double value)
    {
        var axis = problem.Space.Axes[variables[column]];
        var step =
            DifferenceStep
            * Math.Max(Math.Abs(value), (FollowsItsValue(axis) ? 1 : Tolerance.LeastSizeShare) * units[column]);
        return axis.Nearest(value + step <= axis.Max ? value + step : value - step);
    }
}
